// Draws each .plot element from the entry of #plot-data at the same position.
// Users' text reaches only canvas text and textContent, never markup.
(function () {
  'use strict';

  const RED = '#d55e00';
  const BLUE = '#0072b2';
  const GREYS = ['#8d99a6', '#c3cbd4'];
  const INK = '#1d2733';
  const PALETTE = [BLUE, RED, '#009e73', '#cc79a7', '#e69f00', '#56b4e9', INK, '#7a5195', GREYS[0]];
  const TIERS = [['discovery', RED], ['candidate', BLUE], ['neither', GREYS[0]]];
  const SIGNIFICANCE = '\u2212log10 p';

  function axis(name, gap, more) {
    const lines = {splitLine: {lineStyle: {color: '#eef1f4'}}, axisLine: {show: true, onZero: false}, axisLabel: {hideOverlap: true}};
    return Object.assign({type: 'value', name, nameLocation: 'middle', nameGap: gap}, lines, more);
  }

  function categories(data, rotate) {
    return {type: 'category', data, axisTick: {show: false}, axisLine: {onZero: false}, axisLabel: {rotate, hideOverlap: rotate === 0, width: 92, overflow: 'truncate', interval: data.length <= 16 ? 0 : 'auto'}};
  }

  function line(name, data, color, more) {
    return Object.assign({type: 'line', name, data, color, showSymbol: false, silent: true}, more);
  }

  function dashed(data) {
    return line('', data, INK, {lineStyle: {type: 'dashed', width: 1}});
  }

  // A labelled vertical line at the length of a list. Each of a plot's two has a row of its own for
  // its label, which runs towards the middle of the plot.
  function cutoff(length, word, row, tests) {
    const align = length * length > Math.max(10, tests) ? 'right' : 'left';
    return {
      symbol: 'none',
      label: {formatter: length.toLocaleString('en') + ' ' + word, align, distance: 3 + 15 * row, color: 'inherit'},
      data: length > 0 ? [{xAxis: length}] : [],
    };
  }

  function isNarrow(element) {
    return element.clientWidth < 460;
  }

  function tooltip(data) {
    return {
      formatter(item) {
        const node = document.createElement('span');
        const name = data.names[item.value[2]];
        node.textContent = (name === undefined ? '' : name + ': ') + SIGNIFICANCE + ' = ' + item.value[1];
        return node;
      },
    };
  }

  // One series a tier, so that the legend can switch each off.
  function tiered(data, x, grey) {
    const series = TIERS.map(([name, color], tier) => ({
      type: 'scatter', name, color, data: [], symbolSize: tier === 2 ? 4 : 5, z: 5 - tier, progressive: 0,
    }));
    data.points.forEach((point, index) => {
      const value = [x(point), point[1], index];
      series[point[2]].data.push(point[2] === 2 ? {value, itemStyle: {color: grey(point)}} : value);
    });
    return {series, legend: {show: data.tiered, top: 0}, tooltip: tooltip(data), yAxis: axis(SIGNIFICANCE, 45)};
  }

  // Labels the points, best first, leaving out each whose name would overlap an earlier one. The
  // scale is the pixels for one unit of each axis, and a name at either edge runs inwards.
  function withRoom(points, scale, end) {
    const pen = Object.assign(document.createElement('canvas').getContext('2d'), {font: '11px sans-serif'});
    const taken = [];
    return points.flatMap(({name, value}) => {
      const width = pen.measureText(name).width + 4;
      const x = value[0] * scale[0];
      const centre = Math.max(width / 2, Math.min(end * scale[0] - width / 2, x));
      const y = value[1] * scale[1];
      if (taken.some((box) => Math.abs(box.centre - centre) < (box.width + width) / 2 && Math.abs(box.y - y) < 13)) {
        return [];
      }
      taken.push({centre, width, y});
      return [{value, label: {formatter: () => name, offset: [centre - x, 0]}}];
    });
  }

  // BrainSlices.java has the meaning of the characters. Pixels are drawn large, so that they stay sharp.
  function picture(pixels, width) {
    const zoom = 6;
    const canvas = Object.assign(document.createElement('canvas'), {width: zoom * width, height: zoom * pixels.length / width});
    const pen = canvas.getContext('2d');
    [...pixels].forEach((pixel, at) => {
      const grey = 222 - 6 * (pixel.charCodeAt(0) - 97);
      pen.fillStyle = {' ': 'transparent', z: RED, y: BLUE}[pixel] || `rgb(${grey},${grey},${grey})`;
      pen.fillRect(zoom * (at % width), zoom * Math.floor(at / width), zoom, zoom);
    });
    return canvas;
  }

  const kinds = {
    histogram(data) {
      const width = 1 / data.counts.length;
      const steps = data.counts.flatMap((count, bin) =>
        [[bin * width, 0], [bin * width, count], [(bin + 1) * width, count], [(bin + 1) * width, 0]]);
      return {
        xAxis: axis('p-value', 28, {min: 0, max: 1}),
        yAxis: axis('features', 58),
        series: [
          line('', steps, BLUE, {areaStyle: {opacity: 0.55}, lineStyle: {width: 0.7}}),
          dashed([[0, data.flat], [1, data.flat]]),
        ],
      };
    },

    quantiles(data) {
      const last = data.points[0][0];
      const edge = (column) => data.band.map((row) => [row[0], row[column]]);
      const band = {lineStyle: {width: 0}, z: 1};
      return {
        xAxis: axis('expected ' + SIGNIFICANCE, 28),
        yAxis: axis('observed ' + SIGNIFICANCE, 45),
        series: [
          line('', edge(2), GREYS[1], Object.assign({areaStyle: {opacity: 0.8}}, band)),
          line('', edge(1), '#fff', Object.assign({areaStyle: {opacity: 1}}, band)),
          dashed([[0, 0], [last, last]]),
          {type: 'scatter', data: data.points, color: BLUE, symbolSize: 4, z: 4, silent: true},
        ],
      };
    },

    errors(data, element) {
      return {
        grid: {top: isNarrow(element) ? 84 : 62},
        legend: {top: 0},
        xAxis: axis('length of the list', 28, {type: 'log', min: 1, max: Math.max(10, data.tests)}),
        yAxis: axis('estimated share', 45, {min: 0, max: 1}),
        series: [
          line('false discoveries (FDR)', data.fdr, RED,
            {markLine: cutoff(data.discoveries, 'discoveries', 0, data.tests)}),
          line('signals missed (FNP)', data.fnp, BLUE,
            {markLine: cutoff(data.retained, 'retained', 1, data.tests)}),
        ],
      };
    },

    signals(data, element) {
      const estimated = line('estimated, of two standard errors or more', data.estimated, INK,
        {markLine: cutoff(data.suggested, 'suggested', 1, data.tests), lineStyle: {type: 'dashed'}});
      return {
        grid: {top: isNarrow(element) ? 84 : 62},
        legend: {top: 0},
        xAxis: axis('length of the list', 28, {type: 'log', min: 1, max: Math.max(10, data.tests)}),
        yAxis: axis('signals in the list', 58, {minInterval: 1}),
        series: [
          line('guaranteed, at least', data.sure, BLUE,
            {markLine: cutoff(data.retained, 'retained', 0, data.tests)}),
        ].concat(data.estimated.length > 0 ? [estimated] : []),
      };
    },

    slices(data, element) {
      const columns = Math.min(isNarrow(element) ? 4 : 6, data.slices.length);
      const rows = Math.ceil(data.slices.length / columns);
      const cell = [element.clientWidth / columns, (element.clientHeight - 26) / rows];
      const scale = Math.min((cell[0] - 8) / data.width, (cell[1] - 22) / data.height / data.aspect);
      const size = {width: scale * data.width, height: scale * data.height * data.aspect};
      const graphic = data.slices.flatMap((slice, index) => {
        const x = (index % columns + 0.5) * cell[0];
        const y = 26 + Math.floor(index / columns) * cell[1];
        return [
          {type: 'image', silent: true, style: Object.assign({image: picture(slice.pixels, data.width), x: x - size.width / 2, y}, size)},
          {type: 'text', silent: true, style: {text: slice.label, x, y: y + size.height + 3, align: 'center', fill: INK}},
        ];
      });
      const series = data.legend.map((name, k) => ({type: 'scatter', name, color: TIERS[k][1], data: []}));
      return {graphic, series, legend: {top: 0, selectedMode: false}, xAxis: {show: false}, yAxis: {show: false}};
    },

    levels(data) {
      const level = {symbol: 'none', label: {show: false}, lineStyle: {color: INK}, data: [{xAxis: data.level}]};
      return {
        legend: {top: 0},
        xAxis: axis('FDR level', 28, {max: 'dataMax'}),
        yAxis: axis('discoveries', 58, {minInterval: 1}),
        series: [line('BONuS', data.bonus, RED, {markLine: level}), line('chi-square', data.baseline, BLUE)],
      };
    },

    loadings(data) {
      return {
        grid: {containLabel: true, left: 36, bottom: 6},
        legend: {top: 0},
        xAxis: categories(data.names, 45),
        yAxis: axis('loading', 40),
        series: data.directions.map((direction, k) =>
          ({type: 'bar', name: 'direction ' + (k + 1), data: direction, color: [RED, BLUE, GREYS[0]][k], silent: true})),
      };
    },

    correlation(data, element) {
      const count = data.names.length;
      const cells = data.rows.flatMap((row, i) => row.map((r, j) =>
        ({value: [j, i, r], itemStyle: {color: `rgba(${r < 0 ? '213,94,0' : '0,114,178'},${0.06 + 0.64 * Math.abs(r)})`, opacity: 1}})));
      const grid = {left: 104, right: 8, top: 30, bottom: 76};
      const size = [element.clientWidth - grid.left - grid.right, element.clientHeight - grid.top - grid.bottom];
      return {
        grid,
        xAxis: categories(data.names, 45),
        yAxis: Object.assign(categories(data.names, 0), {inverse: true}),
        series: [{
          type: 'scatter', symbol: 'rect', symbolSize: size.map((length) => 0.95 * length / count), data: cells, silent: true, progressive: 0,
          label: {show: count <= 10, color: INK, formatter: (item) => item.value[2].toFixed(2)},
        }],
      };
    },

    scatter(data) {
      const edge = {axisLine: {show: true, onZero: false}};
      const series = [{type: 'scatter', data: data.points, color: BLUE, symbolSize: data.points.length > 200 ? 4 : 8, silent: true, progressive: 0}];
      const whole = data.points.every((point) => Number.isInteger(point[0]));
      return {xAxis: axis(data.x, 28, Object.assign({minInterval: whole ? 1 : 0}, edge)), yAxis: axis(data.y, 45, edge), series};
    },

    // A point is its two coordinates and its group.
    samples(data) {
      const name = (item) => data.names[item.value[3]];
      const series = data.groups.map((group, k) => ({
        type: 'scatter', name: group, color: PALETTE[k % PALETTE.length], symbolSize: data.names.length > 100 ? 6 : 10,
        data: data.points.map((point, index) => point.concat(index)).filter((point) => point[2] === k),
        label: {show: data.names.length <= 16, position: 'top', color: INK, formatter: name}, labelLayout: {hideOverlap: true},
      }));
      const formatter = (item) => Object.assign(document.createElement('span'), {textContent: name(item)});
      return {
        legend: {show: data.groups.length > 1, top: 0, type: 'scroll', right: 30}, tooltip: {formatter}, grid: {top: 44, right: 36},
        xAxis: axis(data.x, 28), yAxis: axis(data.y, 56), series,
      };
    },

    variances(data) {
      return {
        xAxis: axis(data.x, 28, {scale: true}),
        yAxis: axis('root of the standard deviation', 45),
        series: [
          {type: 'scatter', data: data.points, color: GREYS[0], symbolSize: 3, silent: true, progressive: 0},
          line('', data.prior, RED, {z: 4}),
        ],
      };
    },

    // A point is its position, its height, and its r squared with the lead, or -1 if that is not known.
    region(data) {
      const classes = [['unknown', GREYS[1]], ['< 0.2', '#27408b'], ['0.2', '#56b4e9'], ['0.4', '#009e73'], ['0.6', '#e69f00'], ['\u2265 0.8', RED]];
      const series = classes.map(([name, color], k) => ({
        type: 'scatter', name, color: data.linked ? color : BLUE, symbolSize: 6, z: 2 + k, silent: true, progressive: 0,
        data: data.points.filter((point) => (point[2] < 0 ? 0 : 1 + Math.min(4, Math.floor(5 * point[2]))) === k),
      })).filter((one) => one.data.length > 0);
      series.push({
        type: 'scatter', data: [data.lead], color: '#7a5195', symbol: 'diamond', symbolSize: 15, z: 9, silent: true,
        markArea: {itemStyle: {color: GREYS[1], opacity: 0.25}, data: [data.block.map((x) => ({xAxis: x}))]},
      });
      const legend = {show: data.linked, top: 0, itemWidth: 8, itemHeight: 8};
      return {legend, xAxis: axis(data.x, 28, {scale: true}), yAxis: axis(data.y, 45), series};
    },

    curves(data) {
      const series = data.series.map((one, k) =>
        line(one.name, one.data, PALETTE[k % PALETTE.length], data.points ? {type: 'scatter', symbolSize: 6} : {}));
      if (data.band && data.band.length > 0) {
        series[0].markArea = {itemStyle: {color: GREYS[1], opacity: 0.5, borderWidth: 1, borderColor: GREYS[0]}, data: [data.band.map((x) => ({xAxis: x}))]};
      }
      if (data.diagonal) {
        series.push(dashed([[0, 0], [1, 1]]));
      }
      return {legend: {top: 0, type: 'scroll'}, xAxis: axis(data.x, 28), yAxis: axis(data.y, 45), series};
    },

    // A point is x, mean, half a bar, reference and nominal level; the last three may be "NaN".
    estimates(data) {
      const named = data.names.length > 0;
      const xs = data.series.flatMap((one) => one.data.map((point) => point[0]));
      const gap = named ? 0.6 / data.series.length : 0;
      const series = data.series.flatMap(({name, data: points}, k) => {
        const color = PALETTE[k % PALETTE.length];
        const x = (point) => point[0] + (named ? 0.5 : 0) + gap * (k - (data.series.length - 1) / 2);
        const known = (column) => points.filter((point) => Number.isFinite(point[column]));
        const marks = (column, more) => Object.assign({type: 'scatter', name, color, silent: true, data: known(column).map((point) => [x(point), point[column]])}, more);
        const dashes = named || points.length === 1 ? marks(4, {symbol: 'rect', symbolSize: [18, 1], itemStyle: {color: INK}})
          : dashed(known(4).map((point) => [x(point), point[4]]));
        return [
          line(name, points.map((point) => [x(point), point[1]]), color, {showSymbol: true, symbol: 'circle', symbolSize: 7, lineStyle: {width: named ? 0 : 1.5}}),
          line(name, known(2).flatMap((point) => [[x(point), point[1] - point[2]], [x(point), point[1] + point[2]], ['-', '-']]), color),
          marks(3, {symbol: 'emptyDiamond', symbolSize: 11, z: 1}),
          dashes,
        ];
      });
      const xAxis = named
        ? [{type: 'value', show: false, min: 0, max: data.names.length}, Object.assign(categories(data.names, 0), {position: 'bottom', name: data.x, nameLocation: 'middle', nameGap: 28})]
        : axis(data.x, 28, {scale: true, type: Math.max(...xs) >= 100 * Math.min(...xs) && Math.min(...xs) > 0 ? 'log' : 'value'});
      return {legend: {top: 0, type: 'scroll', right: 30}, xAxis, yAxis: axis(data.y, 50, {scale: true}), series};
    },

    forest(data, element) {
      const series = data.series.flatMap(({name, data: rows}, k) => {
        const color = [GREYS[0], BLUE, RED][k];
        const y = (row) => row + 0.5 + 0.24 * (k - (data.series.length - 1) / 2);
        const rings = k === 2 ? data.zeros.flatMap((zero, row) => zero ? [{value: [0, y(row)], symbol: 'emptyCircle', symbolSize: 8}] : []) : [];
        return [
          line(name, rows.flatMap(([low, , high], row) => [[low, y(row)], [high, y(row)], ['-', '-']]), color),
          {type: 'scatter', name, color, symbolSize: 6, silent: true, data: rows.map((one, row) => [one[1], y(row)]).concat(rings)},
        ];
      });
      const names = Object.assign(categories(data.names, 0), {inverse: true, position: 'left', axisLabel: {width: 140, overflow: 'truncate', interval: 0}});
      return {
        grid: {left: 156, top: isNarrow(element) ? 56 : 32},
        legend: {top: 0},
        xAxis: axis('effect', 28),
        yAxis: [{type: 'value', show: false, inverse: true, min: 0, max: data.names.length}, names],
        series: series.concat(dashed([[0, 0], [0, data.names.length]])),
      };
    },

    shrinkage(data) {
      const observed = data.points.map((point) => point[0]);
      const ends = [Math.min(0, ...observed), Math.max(0, ...observed)];
      return {
        xAxis: axis('observed effect', 28),
        yAxis: axis('estimate', 52),
        series: [{type: 'scatter', data: data.points, color: RED, symbolSize: 5, silent: true}, dashed(ends.map((x) => [x, x]))],
      };
    },

    mixture(data) {
      const floor = 0.1;
      const shown = (curve) => curve.map(([x, count]) => [x, Math.max(floor / 10, count)]);
      const outline = data.bars.flatMap(([from, to, count]) => [[from, Math.max(floor, count)], [to, Math.max(floor, count)]]);
      return {
        legend: {top: 0},
        xAxis: axis(data.x, 28),
        yAxis: axis('rows', 58, {type: 'log', min: floor}),
        series: [line('observed', outline, BLUE, {areaStyle: {opacity: 0.45, origin: 'start'}, lineStyle: {width: 0.7}})]
          .concat(data.curve.length > 0 ? [line('fitted', shown(data.curve), RED), line('prior', shown(data.prior), INK, {lineStyle: {type: 'dashed', width: 1.5}})] : []),
      };
    },

    coefficients(data, element) {
      return {
        grid: {containLabel: true, left: 24, bottom: 6},
        xAxis: categories(data.names, isNarrow(element) ? 90 : 45),
        yAxis: axis('', 0),
        series: [{type: 'bar', data: data.values, color: BLUE, silent: true}],
      };
    },

    volcano(data) {
      return Object.assign(tiered(data, (point) => point[0], () => GREYS[0]), {xAxis: axis('effect', 28)});
    },

    manhattan(data, element) {
      const spans = data.chromosomes.map((name) => ({name, low: Infinity, high: -Infinity}));
      for (const [position, , , chromosome] of data.points) {
        spans[chromosome].low = Math.min(spans[chromosome].low, position);
        spans[chromosome].high = Math.max(spans[chromosome].high, position);
      }
      const ordered = spans.slice().sort((a, b) => a.name.localeCompare(b.name, 'en', {numeric: true}));
      const gap = Math.max(1, spans.reduce((sum, span) => sum + span.high - span.low, 0) / 10 / Math.max(20, spans.length));
      let end = 0;
      ordered.forEach((span, place) => {
        Object.assign(span, {place, shift: end + gap - span.low});
        end = span.shift + span.high;
      });
      const option = tiered(data, (point) => spans[point[3]].shift + point[0], (point) => GREYS[spans[point[3]].place % 2]);
      option.xAxis = axis('chromosome', 28,
        {min: 0, max: end + gap, axisLabel: {show: false}, axisTick: {show: false}, splitLine: {show: false}});
      option.series.push(...data.familyWise.map((height) => dashed([[0, height], [end + gap, height]])));
      const top = Math.ceil(1.02 * Math.max(1, data.points[0][1], ...data.familyWise));
      const grid = {left: 72, right: 24, top: 46, bottom: 46};
      // A lead is its position, its height and its name.
      const leads = (data.leads || []).flatMap(([position, height, name]) => data.points
        .filter((point) => point[0] === position && Math.abs(point[1] - height) < 0.01).slice(0, 1)
        .map((point) => ({name, value: [spans[point[3]].shift + position, height]})));
      const scale = [(element.clientWidth - grid.left - grid.right) / (end + gap), (element.clientHeight - grid.top - grid.bottom) / top];
      const middles = ordered.map((span) => ({name: span.name, value: [span.shift + (span.low + span.high) / 2, 0]}));
      option.series.push(...[[middles, 'bottom'], [leads, 'top']].map(([points, position]) => ({
        type: 'scatter', color: 'transparent', symbolSize: 5, silent: true, z: 9,
        label: {show: true, position, color: INK, opacity: 1, fontSize: 11}, data: withRoom(points, scale, end + gap),
      })));
      Object.assign(option.yAxis, {max: top, axisLabel: {showMaxLabel: false}});
      option.grid = grid;
      return option;
    },
  };

  const plots = JSON.parse(document.getElementById('plot-data').textContent);
  document.querySelectorAll('.plot').forEach((element, index) => {
    const {kind, data} = plots[index];
    const chart = echarts.init(element);
    // Some layouts depend on the width, so a plot is made again when that changes.
    let width = 0;
    function draw() {
      if (width === element.clientWidth) {
        return;
      }
      width = element.clientWidth;
      const option = kinds[kind](data, element);
      chart.resize();
      chart.setOption(Object.assign(option, {
        animation: false,
        grid: Object.assign({left: 72, right: 24, top: 32, bottom: 46}, option.grid),
        toolbox: {feature: {saveAsImage: {name: kind, title: 'Save', pixelRatio: 3, backgroundColor: '#fff'}}},
      }, option.legend && {legend: Object.assign({padding: [5, 30]}, option.legend)}), true);
    }
    draw();
    window.addEventListener('resize', draw);
  });
})();
