// <fleet-chart figure="{data, layout}">: draws with plotly.js, which is fetched only when a page first shows a chart.
const plotlyPath = '_content/Plotly.Blazor/plotly-basic-3.7.0.min.js';
const axisLook = { gridcolor: '#e6eaee', linecolor: '#c5ced6', zeroline: false, automargin: true, fixedrange: true };
let plotly;

function loadPlotly() {
  return plotly ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement('script'), { src: plotlyPath });
    script.onload = () => resolve(window.Plotly);
    script.onerror = () => {
      plotly = undefined;
      reject(new Error(`Could not load ${plotlyPath}`));
    };
    document.head.append(script);
  });
}

customElements.define('fleet-chart', class extends HTMLElement {
  static observedAttributes = ['figure'];

  #sizes = new ResizeObserver(() => this.#draw());

  connectedCallback() {
    this.#sizes.observe(this);
  }

  disconnectedCallback() {
    this.#sizes.disconnect();
    window.Plotly?.purge(this);
  }

  attributeChangedCallback() {
    if (this.isConnected) this.#draw();
  }

  async #draw() {
    const library = await loadPlotly();
    if (!this.isConnected || this.clientWidth === 0) return;
    const { data, layout } = JSON.parse(this.getAttribute('figure'));
    await library.react(this, data, {
      ...layout,
      width: this.clientWidth,
      height: this.clientHeight,
      margin: { l: 8, r: 12, t: 8, b: 8 },
      font: { family: 'system-ui, sans-serif', size: 12, color: '#44515c' },
      paper_bgcolor: 'transparent',
      plot_bgcolor: 'transparent',
      hovermode: 'x unified',
      legend: { orientation: 'h', x: 0, y: 1.02, yanchor: 'bottom', traceorder: 'normal' },
      xaxis: { ...axisLook, showgrid: false, showline: true, ticks: 'outside', tickcolor: axisLook.linecolor, ...layout.xaxis },
      yaxis: { ...axisLook, ticklabelstandoff: 6, ...layout.yaxis },
    }, { displayModeBar: false });

    // Printing narrows the page without telling scripts in time, so the drawing must be able to scale by itself.
    for (const drawing of this.querySelectorAll('svg.main-svg')) {
      drawing.setAttribute('viewBox', `0 0 ${drawing.getAttribute('width')} ${drawing.getAttribute('height')}`);
    }
    this.dataset.drawn = '';
  }
});
