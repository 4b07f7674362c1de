// Search, filter, sort and page the claims. The address holds the whole state, and only one page is in the document.
"use strict";

const FIELDS = "sequence number page title claim by kind verdict outcome prover audited flags".split(" ");
const VERDICTS = ["refuted", "conflict", "error", "unreadable", "open", "proved"];
const FLAGS = { repair: "repair", finding: "formula misses", unreached: "not reached", settled: "already settled" };
const FILTERS = ["q", "verdict", "kind", "flag"];
const PAGE = 50;

const claims = (window.claimParts ?? []).flat().map((values) => {
  const claim = {};
  FIELDS.forEach((field, i) => (claim[field] = values[i]));
  return claim;
});
const section = document.getElementById("claims");
const form = section.querySelector("form");
const heads = [...section.querySelectorAll("th")];
const orders = new Map();
let state;

// Spaces are ignored, so that "a(n-1)" finds "a(n - 1)".
function haystack(claim) {
  const fields = [claim.sequence, claim.title, claim.claim, claim.by, claim.prover];
  return (claim.text ??= fields.join("\n").replaceAll(" ", "").toLowerCase());
}

function sorted(sort) {
  const field = sort.replace(/^-/, "");
  if (!heads.some((head) => head.dataset.sort === field)) return claims;
  if (!orders.has(sort)) {
    const key = field === "verdict" ? (claim) => VERDICTS.indexOf(claim.verdict) : (claim) => claim[field];
    const sign = sort === field ? 1 : -1;
    orders.set(sort, [...claims].sort((a, b) => sign * ((key(a) > key(b)) - (key(a) < key(b)))));
  }
  return orders.get(sort);
}

function matching() {
  const padded = (word) => word.replace(/^a(\d{4,5})$/, (_, digits) => "a" + digits.padStart(6, "0"));
  const words = state.q.toLowerCase().split(/\s+/).filter(Boolean).map((word) => [word, padded(word)]);
  return sorted(state.sort).filter(
    (claim) =>
      (!state.verdict || claim.verdict === state.verdict) &&
      (!state.kind || claim.kind === state.kind) &&
      (!state.flag || claim.flags.includes(state.flag)) &&
      words.every((forms) => forms.some((word) => haystack(claim).includes(word))),
  );
}

function element(name, className, ...children) {
  const made = document.createElement(name);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function row(claim) {
  const link = element("a", "", claim.sequence);
  link.href = `${claim.page || `seq/${claim.sequence.slice(0, 4)}/${claim.sequence}/index.html`}#claim-${claim.number}`;
  const flags = claim.flags.filter((flag) => flag in FLAGS).map((flag) => element("span", "flag", FLAGS[flag]));
  const verdict = element("span", `badge ${claim.verdict}`, claim.verdict);
  return element(
    "tr",
    "",
    element("td", "", link),
    element("td", "", element("div", "clip", claim.title), element("code", "clip", claim.claim)),
    element("td", "", verdict, element("small", "", claim.outcome), ...flags),
    element("td", "quiet", claim.prover),
    element("td", "quiet", claim.audited.slice(0, 10)),
  );
}

function draw() {
  const found = matching();
  const pages = Math.max(1, Math.ceil(found.length / PAGE));
  state.page = Math.min(Math.max(1, state.page), pages);
  const first = (state.page - 1) * PAGE;
  const shown = found.slice(first, first + PAGE);
  const number = (value) => value.toLocaleString("en");
  const range = pages > 1 ? `${number(first + 1)}–${number(first + shown.length)} of ` : "";
  section.querySelector("tbody").replaceChildren(...shown.map(row));
  document.getElementById("count").textContent = found.length
    ? `${range}${number(found.length)} claim${found.length === 1 ? "" : "s"}`
    : "No claim matches.";
  for (const [id, end] of [["previous", 1], ["next", pages]]) {
    Object.assign(document.getElementById(id), { hidden: pages === 1, disabled: state.page === end });
  }
  for (const head of heads) {
    const field = head.dataset.sort;
    head.ariaSort = state.sort === field ? "ascending" : state.sort === `-${field}` ? "descending" : null;
  }
}

function read() {
  const query = new URLSearchParams(location.search);
  state = { sort: query.get("sort") ?? "", page: parseInt(query.get("page"), 10) || 1 };
  for (const name of FILTERS) {
    form.elements[name].value = query.get(name) ?? "";
    // A list refuses a value that it does not offer.
    form.elements[name].value = state[name] = form.elements[name].value;
  }
  draw();
}

function change(changes, typing = false) {
  const replace = typing && state.q;
  Object.assign(state, { page: 1 }, changes);
  draw();
  const query = new URLSearchParams(Object.entries(state).filter(([name, value]) => value && `${name}${value}` !== "page1"));
  history[replace ? "replaceState" : "pushState"](null, "", `${location.pathname}${`${query}` && `?${query}`}#claims`);
}

function reveal() {
  section.tabIndex = -1;
  section.focus({ preventScroll: true });
  section.scrollIntoView();
}

form.addEventListener("submit", (event) => event.preventDefault());
for (const name of FILTERS) {
  const typed = name === "q";
  form.elements[name].addEventListener(typed ? "input" : "change", ({ target }) => change({ [name]: target.value }, typed));
}
for (const head of heads) {
  const field = head.dataset.sort;
  head.firstChild.addEventListener("click", () => change({ sort: state.sort === field ? `-${field}` : field }));
}
for (const [id, step] of [["previous", -1], ["next", 1]]) {
  document.getElementById(id).addEventListener("click", () => {
    change({ page: state.page + step });
    reveal();
  });
}
for (const link of document.querySelectorAll("a[data-filter]")) {
  link.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    history.pushState(null, "", link.href);
    read();
    reveal();
  });
}
addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target === form.elements.q) return;
  event.preventDefault();
  form.elements.q.select();
  form.elements.q.focus();
});
addEventListener("popstate", read);
read();
