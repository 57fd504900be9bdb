//! The errors of the releases before `std.Io.Threaded` that errors.zig lacks.

pub const list = [_]anyerror{
    error.BadFileFlags,
    error.CodepointTooLarge,
    error.ConnectionTimedOut,
    error.Interrupted,
    error.InvalidArgument,
    error.InvalidArguments,
    error.InvalidUtf8,
    error.MessageTooBig,
    error.NotSameFileSystem,
    error.OperationAborted,
    error.OperationNotSupported,
    error.SocketNotConnected,
    error.SwapFile,
    error.TruncatedInput,
    error.Utf8CannotEncodeSurrogateHalf,
    error.Utf8CodepointTooLarge,
    error.Utf8EncodesSurrogateHalf,
    error.Utf8ExpectedContinuation,
    error.Utf8InvalidStartByte,
    error.Utf8OverlongEncoding,
};
