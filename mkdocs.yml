site_name: hiprec
site_description: Special functions and exact scattering solutions, to any number of digits
strict: true
use_directory_urls: false
theme:
  name: material
  font: false
  features: [navigation.sections, navigation.footer, content.code.copy, search.highlight]
extra_css: [site.css]
plugins: [search]
hooks: [tools/site.py]
validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn
markdown_extensions:
  - tables
  - pymdownx.highlight
  - pymdownx.superfences
  - pymdownx.arithmatex: {generic: true}
  - toc: {permalink: true, toc_depth: 3}
nav:
  - Start: index.md
  - Tutorials:
      - tutorials/old-table.md
      - tutorials/own-function.md
      - tutorials/own-solver.md
  - Guides:
      - guides/inputs.md
      - guides/accuracy.md
      - guides/tables.md
      - guides/auditing.md
      - guides/files.md
      - guides/descriptors.md
      - guides/testing.md
      - guides/golden.md
      - guides/calculus.md
      - guides/symbolic.md
  - Reference:
      - reference/quantities.md
      - reference/python.md
      - reference/commands.md
  - Theory:
      - theory/conventions.md
      - theory/legendre.md
      - theory/spheroidal.md
      - theory/sphere.md
      - theory/sphere-optics.md
      - theory/spheroid.md
      - theory/capped-cone.md
      - theory/infinite-cone.md
      - theory/approximations.md
      - theory/flat-cone-gtd.md
      - theory/bounds.md
      - theory/witnesses.md
  - Findings:
      - The four reports: findings/reports.md
      - findings/approximations.md
      - findings/benchmarks.md
      - findings/van-buren.md
      - findings/scipy.md
      - findings/peers.md
      - findings/speed.md
  - contributing.md
