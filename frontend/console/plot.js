import { element } from "../lib/dom.js";
import { colour, theme } from "../lib/theme.js";

const LIBRARY = "webjars/echarts/5.3.1/dist/echarts.common.min.js";

/** @type {Promise<any> | undefined} */
let library;

/** Loads ECharts on first use, so that pages without a plot do not fetch it. */
function loadLibrary() {
  return (library ??= new Promise((resolve, reject) => {
    const onload = () => resolve(/** @type {any} */ (window).echarts);
    document.head.append(element("script", { src: LIBRARY, onload, onerror: reject }));
  }));
}

/** An ECharts plot. A click on a beat's point fires "beat" with its record and number. */
class Plot extends HTMLElement {
  /** The ECharts option, as JSON. */
  option = "{}";
  #connection = new AbortController();

  async connectedCallback() {
    const { signal } = (this.#connection = new AbortController());
    const echarts = await loadLibrary();
    if (signal.aborted) {
      return;
    }
    const chart = echarts.init(this, null, { renderer: "svg" });
    const draw = () => {
      // The option's greys suit any background; they are replaced with the current theme's colours.
      const text = { color: colour("ink-soft") };
      const axis = { axisLabel: text, nameTextStyle: text };
      chart.setOption(JSON.parse(this.option));
      chart.setOption({ xAxis: axis, yAxis: axis, legend: { textStyle: text } });
    };
    draw();
    chart.on("click", (/** @type {{data?: {record?: string, beat?: number}}} */ { data }) => {
      if (data?.record !== undefined) {
        this.dispatchEvent(new CustomEvent("beat", { detail: { record: data.record, beat: data.beat } }));
      }
    });
    const observer = new ResizeObserver(() => chart.resize());
    observer.observe(this);
    theme.addEventListener("change", draw, { signal });
    signal.addEventListener("abort", () => {
      observer.disconnect();
      chart.dispose();
    });
  }

  disconnectedCallback() {
    this.#connection.abort();
  }
}

customElements.define("fiducia-plot", Plot);
