#!/usr/bin/env bash
# Install from a wheel and from a local git URL, outside the checkout, and run the main job with each.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export AUDITOR_OFFLINE=1
cd "$work"

python3 -m build --outdir dist "$root" >build.log 2>&1 || { cat build.log; exit 1; }
for source in "$work"/dist/*.whl "git+file://$root"; do
    rm -rf environment project
    python3 -m venv environment
    environment/bin/pip install --quiet --disable-pip-version-check "$source"
    environment/bin/auditor init project >/dev/null
    (
        cd project
        ../environment/bin/auditor run conjectures/A032123.yaml --json |
            python3 -c 'import json, sys; r = json.load(sys.stdin); sys.exit((r["verdict"], r["checked_to"]) != ("proved", 5000))'
        ../environment/bin/auditor export A032123 --format certificate | ../environment/bin/auditor check -
        ../environment/bin/auditor export A032123 --format sympy | ../environment/bin/python - >/dev/null
        test -s data/report/index.html
    )
    echo "installed from ${source##*/}: the main job runs"
done
