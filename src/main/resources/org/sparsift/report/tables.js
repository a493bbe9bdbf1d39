// Lets each table be sorted by a click on a heading, and a long one be searched.
(function () {
  'use strict';

  const SEARCHED_FROM = 10;
  const NUMBER = /^(-?)([\d,]*\.?\d+)(?:e([-+]?\d+))?%?$/i;

  // The sign and the log of the size, since a p-value such as 1e-400 is too small for a number.
  function magnitude(text) {
    const parts = NUMBER.exec(text);
    if (!parts) {
      return null;
    }
    const size = Number(parts[2].replaceAll(',', ''));
    const sign = size === 0 ? 0 : parts[1] ? -1 : 1;
    return [sign, sign === 0 ? 0 : sign * (Math.log10(size) + Number(parts[3] || 0))];
  }

  // Numbers come before text, and empty cells last, whichever the direction.
  function compare(first, second, direction) {
    const [a, b] = [magnitude(first), magnitude(second)];
    if (a && b) {
      return direction * (a[0] - b[0] || a[1] - b[1]);
    }
    const kind = (text, number) => (number ? 0 : text ? 1 : 2);
    return kind(first, a) - kind(second, b) || direction * first.localeCompare(second, 'en', {numeric: true});
  }

  function sortable(table, rows) {
    const headings = [...table.tHead.rows[0].cells];
    headings.forEach((heading, column) => {
      const button = Object.assign(document.createElement('button'), {textContent: heading.textContent, title: 'Sort'});
      heading.replaceChildren(button);
      button.addEventListener('click', () => {
        const direction = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
        headings.forEach((other) => other.removeAttribute('aria-sort'));
        heading.setAttribute('aria-sort', direction > 0 ? 'ascending' : 'descending');
        const cell = (row) => row.cells[column].textContent;
        table.tBodies[0].append(...rows.slice().sort((a, b) => compare(cell(a), cell(b), direction)));
      });
    });
  }

  function searchable(table, rows) {
    const hint = `Search these ${rows.length} rows`;
    const box = Object.assign(document.createElement('input'), {type: 'search', placeholder: hint, ariaLabel: hint});
    const note = document.createElement('output');
    table.parentNode.before(box, note);
    box.addEventListener('input', () => {
      const wanted = box.value.trim().toLowerCase();
      rows.forEach((row) => {
        row.hidden = ![...row.cells].some((cell) => cell.textContent.toLowerCase().includes(wanted));
      });
      note.textContent = rows.every((row) => row.hidden) ? 'Not among these. The result files have every row.' : '';
    });
  }

  document.querySelectorAll('.table table').forEach((table) => {
    const rows = [...table.tBodies[0].rows];
    sortable(table, rows);
    if (rows.length >= SEARCHED_FROM) {
      searchable(table, rows);
    }
  });
})();
