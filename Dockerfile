FROM node:22-slim AS build
WORKDIR /app
COPY . .
RUN node scripts/prepare.mjs && npm prune --omit=dev --ignore-scripts --no-save

FROM node:22-slim
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/examples examples
COPY --from=build /app/dist dist
RUN install -d -o node /data /cache
USER node
ENV HOST=0.0.0.0 ZIGPEN_DATA_DIR=/data ZIGPEN_CACHE_DIR=/cache
VOLUME /data /cache
EXPOSE 3000
ENTRYPOINT ["node", "dist/server/cli/main.js"]
CMD ["serve"]
