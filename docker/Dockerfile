# JupyterLab with the notebooks. Build from the checkout's root:
#   docker compose -f docker/compose.yaml up --build
# The steps after apt are those that tests/install runs: pip install, vrsp init, jupyter lab.
FROM golang:1.26-bookworm

# Debian keeps only the latest version of a package, so a pin would break the build.
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install --yes --no-install-recommends python3 python3-venv \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --create-home --uid 1000 vrsp

USER 1000
ENV HOME=/home/vrsp \
    GOPATH=/home/vrsp/go \
    PATH=/home/vrsp/venv/bin:$PATH

COPY --chown=1000:1000 . /home/vrsp/crossdock
RUN python3 -m venv /home/vrsp/venv \
    && pip install --no-cache-dir /home/vrsp/crossdock \
    && vrsp init /home/vrsp/work \
    && mkdir -p /home/vrsp/.local

WORKDIR /home/vrsp/work
EXPOSE 8888
# Jupyter makes up a token and prints it. It listens on the container's own
# interfaces; compose.yaml publishes the port on the host's loopback only.
CMD ["jupyter", "lab", "--no-browser", "--ip=0.0.0.0", "--port=8888"]
