/* global echarts */
// Charts are SVG of a fixed size with a viewBox, so that a narrow window or a printer scales them without redrawing.
for (const place of document.querySelectorAll(".chart")) {
  const [width, height] = [460, 270];
  const chart = echarts.init(place, null, { renderer: "svg", width, height });
  chart.setOption(JSON.parse(place.nextElementSibling.textContent));
  place.querySelector("svg").setAttribute("viewBox", `0 0 ${width} ${height}`);
}
