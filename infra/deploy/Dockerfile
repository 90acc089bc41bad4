# From the root of a checkout: docker build --file infra/deploy/Dockerfile --tag legajo .
# Debian, because Siegfried has no wheel for Alpine.
ARG NODE_IMAGE=node:20-bookworm-slim

FROM ${NODE_IMAGE} AS packed
WORKDIR /source
COPY . .
RUN npm pack --pack-destination /tmp

FROM ${NODE_IMAGE}
RUN apt-get update \
  && apt-get install --yes --no-install-recommends \
    ca-certificates default-jre-headless ghostscript maven python3 python3-venv \
  && rm -rf /var/lib/apt/lists/*
RUN --mount=from=packed,source=/tmp,target=/packed \
  npm install --global --ignore-scripts /packed/legajo-*.tgz && npm cache clean --force

# The tools stay in the image, outside the volume, so a container needs no network to start.
ENV LEGAJO_HOME=/var/lib/legajo LEGAJO_CACHE=/var/cache/legajo LANG=C.UTF-8
RUN install --directory --owner node --group node "$LEGAJO_HOME" "$LEGAJO_CACHE"
USER node
WORKDIR /var/lib/legajo
RUN legajo doctor --install && rm -rf ~/.m2 ~/.cache

VOLUME /var/lib/legajo
EXPOSE 8750
HEALTHCHECK --start-period=2m \
  CMD ["node", "--eval", "fetch('http://127.0.0.1:8750/healthz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["legajo"]
CMD ["serve", "--host", "0.0.0.0"]
