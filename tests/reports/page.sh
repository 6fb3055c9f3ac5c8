#!/usr/bin/env bash
# The HTML report steps through a trace with the keyboard, in a real browser.
# shellcheck source=tests/commands/common.bash
source "$(dirname "$0")/../commands/common.bash"

browser=$(command -v chromium || command -v chromium-browser || command -v google-chrome) || {
    echo 'skipped: no Chromium on PATH'
    exit 77
}
flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --user-data-dir="$scratch/profile")
((EUID != 0)) || flags+=(--no-sandbox)

sed 's|// HERE|// <img src=x id=injected></script>|' buggy.c >'<i id=injected>.c'
llstr 1 --format=html --no-warm-up --jobs=1 -o page.html '<i id=injected>.c'
if grep -qE 'https?:|<link|@import|url\(' page.html; then fail 'the page needs something else'; fi

cat >>page.html <<'END'
<script>
const texts = (selector) => [...document.querySelectorAll(selector)].map((e) => e.textContent);
const press = (key, times = 1) => {
  for (let i = 0; i < times; i++) document.dispatchEvent(new KeyboardEvent("keydown", { key }));
  return {
    headline: texts("#headline")[0], position: texts("#position")[0], lanes: texts("#lanes th.thread"),
    step: texts(".current .card")[0], line: texts(".line.current .number")[0],
    variables: texts("#variables tr"), changed: texts("#variables .changed").length,
    injected: document.querySelectorAll("#injected").length,
  };
};
const seen = [press("Home"), press("ArrowDown", 4), press("ArrowUp"), press("End"), press("j"), press("n")];
document.body.textContent = `@@${encodeURIComponent(JSON.stringify(seen))}@@`;
</script>
END
exits 0 timeout 200 "$browser" "${flags[@]}" --dump-dom "file://$scratch/page.html"
encoded=$(grep -oP '@@\K[^@]+(?=@@)' out) || fail 'the page did not run'
printf '%b' "${encoded//%/\\x}" >out

holds '.[0] | .position == "Step 1 of 10" and .step == "create work#1" and .line == "10" and
    .lanes == ["main", "work#1", "work#2"] and .variables == ["counter0"]'
holds '.[1] | .step == "write counter = 1" and .line == "7" and .changed == 1 and
    .variables == ["counter1  was 0"]'
holds '.[2] | .step == "read counter = 0" and .changed == 0 and .variables == ["counter0"]'
holds '.[3] | .step == "assert counter == 2 fails" and .line == "14"'
holds '.[4] == .[3] and (.[5].headline | contains("data race on counter")) and all(.injected == 0)'
