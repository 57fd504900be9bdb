typedef enum {
    LEDGER_OK,
    LEDGER_BAD_AMOUNT,
    LEDGER_NO_FUNDS,
} ledger_status;

typedef struct {
    int balance;
} ledger;

/* On a failure, the balance stays as it was. */
ledger_status ledger_withdraw(ledger *account, int amount);
