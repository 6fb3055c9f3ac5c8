"use strict";
(() => {
  const $ = (id) => document.getElementById(id);
  const { report, summary, sources } = JSON.parse($("data").textContent);
  const findings = [...report.violations, ...report.warnings];
  if (findings.length === 0) return; // The text report says all there is.

  const HUES = [215, 28, 165, 290, 95, 330, 190, 55];
  const SOURCE_REACH = 400; // lines shown on either side of a step
  const linesOf = new Map(sources.map((file) => [file.name, file.lines]));
  const view = { finding: -1, step: 0, rows: [] };

  function element(tag, className, ...children) {
    const made = document.createElement(tag);
    made.className = className;
    made.append(...children);
    return made;
  }

  function tint(made, thread) {
    made.classList.add("thread");
    made.style.setProperty("--hue", HUES[thread % HUES.length]);
    return made;
  }

  const current = () => findings[view.finding];
  const placeOf = (at) => (at.file ? `${at.file.split("/").pop()}:${at.line}` : "");

  function drawFacts(finding) {
    const stackOf = (party) => party.stack.map((at) => `${at.function} ${placeOf(at)}`).join(" < ");
    $("headline").textContent = [placeOf(finding), finding.headline].filter(Boolean).join(": ");
    $("facts").replaceChildren(
      ...finding.values.map((shown) => element("div", "", `${shown.expression} is ${shown.value}`)),
      ...finding.parties.map((party) =>
        element("div", "", party.text, element("span", "stack", stackOf(party)))),
      ...finding.notes.map((note) =>
        element("div", "", note.text, note.file ? ` at ${placeOf(note)}` : "")));
  }

  function cardOf(step) {
    const end = step.text.length - (step.remark ? step.remark.length + " ()".length : 0);
    const card = element("div", "card", element("b", "", step.verb), step.text.slice(step.verb.length, end));
    if (step.remark) card.append(element("span", "remark", ` (${step.remark})`));
    card.title = `${step.function} ${placeOf(step)}`;
    return tint(card, step.thread);
  }

  function drawLanes(finding) {
    const threads = [...new Set(finding.trace.map((step) => step.thread))].sort((a, b) => a - b);
    const body = element("tbody", "");
    view.rows = finding.trace.map((step, index) => {
      if (step.folded) {
        const gap = element("td", "folded", `\u2026 ${step.folded} more step${step.folded > 1 ? "s" : ""}`);
        gap.colSpan = threads.length + 1;
        body.append(element("tr", "", gap));
      }
      const row = element("tr", step.fault ? "step fault" : "step", element("td", "number", index + 1),
        ...threads.map((thread) => element("td", "", thread === step.thread ? cardOf(step) : "")));
      row.addEventListener("click", () => showStep(index));
      body.append(row);
      return row;
    });
    const heads = threads.map((thread) => tint(element("th", "", finding.threads[thread]), thread));
    $("lanes").replaceChildren(element("thead", "", element("tr", "", element("th", ""), ...heads)), body);
  }

  // Each thread is marked at its latest step.
  function drawSource(finding, step) {
    const lines = linesOf.get(step.file) ?? [];
    const latest = new Map(finding.trace.slice(0, view.step + 1).map((each) => [each.thread, each]));
    const visited = new Set(finding.trace.filter((each) => each.file === step.file).map((each) => each.line));
    const first = Math.max(0, step.line - SOURCE_REACH);
    const rows = lines.slice(first, step.line + SOURCE_REACH).map((text, index) =>
      element("div", visited.has(first + index + 1) ? "line visited" : "line",
        element("span", "number", first + index + 1), element("span", "text", text)));
    for (const [thread, at] of latest)
      if (at.file === step.file)
        rows[at.line - first - 1]?.append(tint(element("span", "marker", finding.threads[thread]), thread));
    $("file").textContent = `${step.file ?? "no source"}${step.function ? `, in ${step.function}` : ""}`;
    const pane = $("source");
    const scrolled = pane.scrollTop;
    const fragment = new DocumentFragment();
    fragment.append(...rows);
    pane.replaceChildren(rows.length ? fragment : element("div", "line", "  The source is not available."));
    const row = rows[step.line - first - 1];
    if (!row) return;
    tint(row, step.thread).classList.add("current");
    const margin = 2 * row.offsetHeight;
    const isInSight = row.offsetTop >= scrolled + margin &&
      row.offsetTop <= scrolled + pane.clientHeight - margin;
    pane.scrollTop = isInSight ? scrolled : row.offsetTop - pane.clientHeight / 2;
  }

  // Before a variable's first step, its value is the one that this step finds.
  function drawVariables(finding, step) {
    const values = new Map();
    let was;
    finding.trace.forEach((each, index) => {
      if (each.variable === undefined || each.after === undefined) return;
      if (!values.has(each.variable)) values.set(each.variable, each.before);
      if (index === view.step) was = each.before ?? values.get(each.variable);
      if (index <= view.step) values.set(each.variable, each.after);
    });
    $("variables").replaceChildren(...[...values].map(([name, value]) => {
      const isChanged = name === step.variable && step.after !== undefined && was !== value;
      return element("tr", isChanged ? "changed" : "", element("td", "", name),
        element("td", value === undefined ? "unknown" : "", value ?? "\u2013",
          isChanged && was !== undefined ? element("span", "was", `  was ${was}`) : ""));
    }));
    $("state").hidden = values.size === 0;
  }

  function showStep(index) {
    const finding = current();
    view.step = Math.min(Math.max(index, 0), finding.trace.length - 1);
    const step = finding.trace[view.step];
    view.rows.forEach((row, at) => {
      row.classList.toggle("current", at === view.step);
      row.classList.toggle("later", at > view.step);
    });
    $("position").textContent = `Step ${view.step + 1} of ${finding.trace.length}`;
    drawVariables(finding, step);
    drawSource(finding, step);
    view.rows[view.step].scrollIntoView({ block: "nearest" });
  }

  function showFinding(index, step) {
    view.finding = Math.min(Math.max(index, 0), findings.length - 1);
    $("findings").selectedIndex = view.finding;
    drawFacts(current());
    drawLanes(current());
    showStep(step);
  }

  const back = () => showStep(view.step - 1);
  const forward = () => showStep(view.step + 1);
  const KEYS = new Map([
    ["ArrowUp", back], ["ArrowLeft", back], ["k", back],
    ["ArrowDown", forward], ["ArrowRight", forward], ["j", forward],
    ["Home", () => showStep(0)], ["End", () => showStep(Infinity)],
    ["n", () => showFinding(view.finding + 1, 0)], ["p", () => showFinding(view.finding - 1, 0)],
  ]);

  document.addEventListener("keydown", (event) => {
    const act = KEYS.get(event.key);
    if (!act || event.ctrlKey || event.metaKey || event.altKey || event.target === $("findings")) return;
    event.preventDefault();
    act();
  });
  $("back").addEventListener("click", back);
  $("forward").addEventListener("click", forward);
  $("findings").addEventListener("change", (event) => showFinding(event.target.selectedIndex, 0));

  $("summary").textContent = `llstr \u00b7 ${summary}`;
  $("findings").append(...findings.map((finding, index) => element("option", "",
    `${index < report.violations.length ? "error" : "warning"}: ${placeOf(finding)} ${finding.headline}`)));
  $("findings").hidden = $("more-hint").hidden = findings.length === 1;
  $("notes").append(...[
    ...(report.reason ? [`incomplete: ${report.reason}`] : []),
    ...report.assumptions.map((text) => `assumed: ${text}`),
    ...report.notes.map((text) => `note: ${text}`),
  ].map((text) => element("div", "", text)));
  $("plain").hidden = true;
  $("page").hidden = false;
  // report.html#7 opens at the seventh step.
  showFinding(0, (parseInt(location.hash.slice(1), 10) || 1) - 1);
})();
