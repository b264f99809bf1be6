/* Marks, in a report's contents, the section that is being read. */

addEventListener("DOMContentLoaded", () => {
  const links = [...document.querySelectorAll(".outline a")];
  const sections = links.map((link) => document.getElementById(decodeURIComponent(link.hash.slice(1))));

  function mark() {
    const current = sections.findLastIndex((section) => section?.getBoundingClientRect().top < innerHeight / 4);
    links.forEach((link, place) => (link.ariaCurrent = place === Math.max(current, 0) ? "location" : null));
  }

  addEventListener("scroll", mark, { passive: true });
  mark();
});
