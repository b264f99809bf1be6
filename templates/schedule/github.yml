# Written by `reportgen schedule github`. It belongs in .github/workflows/.
[% if pages %]
# It makes the site public: under Settings > Pages, set the source to GitHub Actions.
[% else %]
# Each run keeps the site as an artifact, open to all who can read this repository and to nobody else.
[% endif %]
# GitHub stops the schedule of a public repository after 60 days without activity.
name: Refresh the cost reports

on:
  schedule:
    - cron: "[[ when ]]"
  workflow_dispatch:

permissions:
  contents: write
[% if pages %]
  pages: write
  id-token: write
[% endif %]

concurrency:
  group: reportgen-refresh

jobs:
  refresh:
    runs-on: ubuntu-latest
    timeout-minutes: 60
[% if pages %]
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
[% endif %]
    env:
      REPORTGEN_INSTALL: [[ install ]]
      CASES: [[ cases ]]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.12"
      - name: Install reportgen and its system libraries
        run: |
          sudo apt-get update
          sudo apt-get install --yes --no-install-recommends [[ libraries ]]
          python -m pip install -- "$REPORTGEN_INSTALL"

      # A failed fetch or a failed case still leaves a site to publish. The last step then fails the run.
      - name: Fetch the indexes and build
        id: refresh
        continue-on-error: true
        env:
          BLS_API_KEY: ${{ secrets.BLS_API_KEY }} # optional
        run: reportgen refresh --out site --summary "$GITHUB_STEP_SUMMARY" -- "$CASES"

      # A push by the workflow's own token starts no other workflow, so this one publishes too.
      - name: Commit the fetched values
        id: commit
        continue-on-error: true
        run: |
          fetched="$CASES/indexes.fetched.csv"
          if [ -n "$(git status --porcelain -- "$fetched")" ]; then
            git config user.name "github-actions[bot]"
            git config user.email "41898282+github-actions[bot]@users.noreply.github.com"
            git add -- "$fetched"
            git commit --message "Update the fetched cost indexes" -- "$fetched"
            git push || { git pull --rebase && git push; }
          fi

      - name: Check that there is a site
        run: test -f site/index.html
[% if pages %]
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site
      - uses: actions/deploy-pages@v5
        id: deploy
[% else %]
      - uses: actions/upload-artifact@v7
        with:
          name: site
          path: site
[% endif %]

      - name: Fail if the refresh or the commit did
        if: steps.refresh.outcome == 'failure' || steps.commit.outcome == 'failure'
        run: |
          echo "::error::The site was built, but an earlier step failed. See its log."
          exit 1
