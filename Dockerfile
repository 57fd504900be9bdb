# The full image has the system's certificates, which pip needs.
FROM node:22 AS build
RUN apt-get update && apt-get install --yes --no-install-recommends python3-pip
WORKDIR /app
COPY . .
RUN node scripts/prepare.mjs && npm prune --omit=dev --ignore-scripts --no-save
# The workers of compose.yaml have no route out, so they cannot fetch a release later.
RUN ZIGPEN_CACHE_DIR=/cache node dist/server/cli/main.js zig add all

FROM node:22-slim
WORKDIR /app
RUN install -d -o node /data /cache
# Not in a volume, which would outlive an upgrade and hide its releases.
COPY --from=build --chown=node /cache/zig /cache/zig
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/examples examples
COPY --from=build /app/dist dist
USER node
ENV HOST=0.0.0.0 ZIGPEN_DATA_DIR=/data ZIGPEN_CACHE_DIR=/cache
VOLUME /data
EXPOSE 3000
ENTRYPOINT ["node", "dist/server/cli/main.js"]
CMD ["serve"]
