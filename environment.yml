name: soilmech
channels:
  - conda-forge
dependencies:
  - python=3.11
  - babel>=2.14
  - charset-normalizer>=3.4
  - click>=8.2
  - ipywidgets>=8.1
  - jupyterlab>=4.2
  - loky>=3.4
  - matplotlib>=3.10
  - nbformat>=5.10.4
  - numpy>=2.0
  - openpyxl>=3.1.2
  - pandas>=2.2.2
  - pillow>=10.2
  - pint>=0.24.4
  - python-calamine>=0.3
  - python-dateutil>=2.8.2
  - scikit-fem>=10
  - scipy>=1.13
  - sympy>=1.14
  - tomli-w>=1.0
  - voila>=0.5.8
  - xlsxwriter>=3.2
  - pip
  - pip:  # also brings JupyterLab's Russian and Ukrainian language packs
      - .[report]
