"use strict";
const main = document.querySelector("main");
const svg = main.firstElementChild;
const control = (name) => document.querySelector(`header [name=${name}]`);
const nodes = [...svg.querySelectorAll("[data-node]")];
const edges = [...svg.querySelectorAll("[data-ends]")];
const size = svg.viewBox.baseVal;
// A long picture is never thinner than this on the screen. It is then squeezed only along its spine.
const leastAcross = () => 0.6 * (size.width > size.height ? main.clientHeight : main.clientWidth);
const isLong = Math.max(size.width, size.height) > 6 * Math.min(size.width, size.height);
let scale = 1;
svg.setAttribute("preserveAspectRatio", "none");

function zoom(wanted, x = main.clientWidth / 2, y = main.clientHeight / 2) {
  const before = svg.getBoundingClientRect();
  y += main.getBoundingClientRect().top;
  const [across, down] = [(x - before.left) / before.width, (y - before.top) / before.height];
  scale = Math.min(Math.max(wanted, Math.min(...fits()) / 4), 20);
  const thin = Math.min(size.width, size.height);
  const isSqueezed = isLong && scale < Math.min(0.4, leastAcross() / thin);
  const thinScale = isSqueezed ? Math.min(1.5, leastAcross() / thin) : scale;
  svg.toggleAttribute("data-squeezed", isSqueezed);
  svg.setAttribute("width", size.width * (size.width > size.height ? scale : thinScale));
  svg.setAttribute("height", size.height * (size.width > size.height ? thinScale : scale));
  const after = svg.getBoundingClientRect();
  main.scrollBy(after.left + across * after.width - x, after.top + down * after.height - y);
}
const fits = () => [(main.clientWidth - 20) / size.width, (main.clientHeight - 20) / size.height];
const readable = () => Math.min(1.5, Math.max(isLong ? 0.4 : 0, fits()[size.width > size.height ? 1 : 0]));
control("in").onclick = () => zoom(scale * 1.25);
control("out").onclick = () => zoom(scale / 1.25);
control("all").onclick = () => zoom(Math.min(...fits()));
control("read").onclick = () => zoom(readable());
main.addEventListener("wheel", (event) => {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  zoom(scale * 2 ** (-event.deltaY / 400), event.clientX, event.clientY - main.offsetTop);
}, { passive: false });

// Touch screens pan by themselves. A drag does not count as a click on the link under it.
let grip = null, hasDragged = false;
main.addEventListener("pointerdown", (event) => {
  const isOnScrollbar = event.target === main && (event.offsetX >= main.clientWidth || event.offsetY >= main.clientHeight);
  if (event.pointerType === "touch" || event.button !== 0 || isOnScrollbar) return;
  grip = [event.clientX, event.clientY, main.scrollLeft, main.scrollTop];
  hasDragged = false;
});
addEventListener("pointermove", (event) => {
  if (!grip) return;
  const [dx, dy] = [event.clientX - grip[0], event.clientY - grip[1]];
  hasDragged ||= Math.hypot(dx, dy) > 3;
  if (hasDragged) main.scrollTo(grip[2] - dx, grip[3] - dy);
  main.toggleAttribute("data-dragged", hasDragged);
});
for (const name of ["pointerup", "pointercancel"]) {
  addEventListener(name, () => {
    grip = null;
    main.removeAttribute("data-dragged");
  });
}
main.addEventListener("click", (event) => hasDragged && event.detail && event.preventDefault(), true);
main.addEventListener("dragstart", (event) => event.preventDefault());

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
