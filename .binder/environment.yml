# Go, a C compiler and Jupyter from conda-forge, for a machine that has none. See ../docs/install.md.
# Binder builds this environment and then runs postBuild.
name: crossdock
channels:
  - conda-forge
dependencies:
  - go-cgo=1.26 # Go, with the C compiler that it was built for
  - jupyterlab=4
  - make
  - pip
  - python=3.12
