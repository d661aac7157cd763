# For conda and Binder. A test keeps it in step with pyproject.toml.
name: structural-analysis
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - numpy>=2.0
  - scipy>=1.14
  - sympy>=1.13
  - matplotlib-base>=3.8.4
  - pillow>=10
  - ipywidgets>=8.1
  - jupyterlab>=4.2
  - pip
  - pip:
      - jupyterlab-deck>=0.2
      - -e .
