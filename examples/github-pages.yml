# UNTRIED: this workflow has never been run on GitHub.
# In your copy of soilmech, save it as .github/workflows/site.yml. Under Settings → Pages choose the source "GitHub Actions".
name: site
on:
  push:
    branches: [main]
  workflow_dispatch:
permissions:
  contents: read
  pages: write
  id-token: write
concurrency: pages
jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: python -m pip install ".[site]"
      # Add --lang, --table and --problem as you need. Whoever can read the repository can read a table in it, names and all.
      - run: soilmech site -o public
      - uses: actions/upload-pages-artifact@v5
        with:
          path: public
      - id: deployment
        uses: actions/deploy-pages@v5
