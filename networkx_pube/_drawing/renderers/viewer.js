"use strict";
const main = document.querySelector("main");
const svg = main.firstElementChild;
const control = (name) => document.querySelector(`header [name=${name}]`);
const nodes = [...svg.querySelectorAll("[data-node]")];
const edges = [...svg.querySelectorAll("[data-ends]")];
const size = svg.viewBox.baseVal;
let scale = 1;

function zoom(wanted, x = main.clientWidth / 2, y = main.clientHeight / 2) {
  const before = svg.getBoundingClientRect();
  y += main.getBoundingClientRect().top;
  const [across, down] = [(x - before.left) / scale, (y - before.top) / scale];
  scale = Math.min(Math.max(wanted, 0.002), 20);
  svg.setAttribute("width", size.width * scale);
  svg.setAttribute("height", size.height * scale);
  const after = svg.getBoundingClientRect();
  main.scrollBy(after.left + across * scale - x, after.top + down * scale - y);
}
const fits = () => [(main.clientWidth - 20) / size.width, (main.clientHeight - 20) / size.height];
const readable = () => Math.min(1.5, fits()[size.width > size.height ? 1 : 0]);
control("in").onclick = () => zoom(scale * 1.25);
control("out").onclick = () => zoom(scale / 1.25);
control("all").onclick = () => zoom(Math.min(...fits()));
control("read").onclick = () => zoom(readable());
main.addEventListener("wheel", (event) => {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  zoom(scale * 2 ** (-event.deltaY / 400), event.clientX, event.clientY - main.offsetTop);
}, { passive: false });

let focused = null;
function light(node) {
  const own = node?.dataset.node;
  const near = new Set([own]);
  for (const edge of edges) {
    const ends = edge.dataset.ends.split(" ");
    const isLit = ends.includes(own) && !edge.hasAttribute("data-off");
    if (edge.toggleAttribute("data-lit", isLit)) ends.forEach((end) => near.add(end));
  }
  for (const other of nodes) other.toggleAttribute("data-lit", near.has(other.dataset.node));
  svg.toggleAttribute("data-dimmed", Boolean(node));
}
for (const node of nodes) {
  node.addEventListener("pointerenter", () => light(node));
  node.addEventListener("pointerleave", () => light(focused));
  node.addEventListener("focusin", () => light((focused = node)));
  node.addEventListener("focusout", () => light((focused = null)));
}

for (const box of document.querySelectorAll("header [type=checkbox]")) {
  box.onchange = () => {
    for (const edge of edges) {
      if (edge.dataset.page === box.value) edge.toggleAttribute("data-off", !box.checked);
    }
  };
}

const words = (node) => [...node.querySelectorAll("title, text")].map((x) => x.textContent.toLowerCase());
let found = [], current = 0;
function show() {
  const asked = control("search").value.trim();
  control("count").value = found.length ? `${current + 1} of ${found.length}` : asked && "no match";
  found[current]?.scrollIntoView({ block: "center", inline: "center" });
  light((focused = found[current]));
}
control("search").oninput = () => {
  const asked = control("search").value.trim().toLowerCase();
  const matches = (node) => asked !== "" && words(node).join(" ").includes(asked);
  found = nodes.filter((node) => node.toggleAttribute("data-found", matches(node)));
  found = found.filter((node) => node.hasAttribute("tabindex"));
  current = Math.max(0, found.findIndex((node) => words(node).includes(asked)));
  show();
};
control("search").onkeydown = (event) => {
  if (event.key !== "Enter" || !found.length) return;
  current = (current + (event.shiftKey ? found.length - 1 : 1)) % found.length;
  show();
};

zoom(readable());
main.scrollTo(0, 0);
svg.querySelector("circle.crossing")?.scrollIntoView({ block: "center", inline: "center" });
