name: Settings
on: pull_request
permissions:
  contents: read
jobs:
  preflight:
    runs-on: ubuntu-latest
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: azure/setup-helm@v4
      - run: npm ci
      - name: Every profile and every container starts
        run: helm template shop chart | npx varve check --schema shop.config.js --all --deployment - --reporter github
      - name: What this change does to each profile
        if: ${{ !cancelled() }}
        # Exit code 1 only says that something changes.
        run: |
          npx varve diff --schema shop.config.js --git "origin/$GITHUB_BASE_REF" --all --reporter markdown \
            >> "$GITHUB_STEP_SUMMARY" || [ $? -eq 1 ]
