// Loads the catalogue, and shows what matches. What records say goes into the page as text, never as markup.
/* global document, window, testOf */
'use strict';

const PAGE_SIZE = 100;
const [works, shards] = [[], []];
const find = (selector) => document.querySelector(selector);
let matches = [];

// indice.js and the files of datos/ call these.
window.catalogue = {
  expect: (name) => shards.push(`datos/${name}.js`),
  add: (work) => works.push(work),
};

function report(file) {
  find('[role=alert]').append(`Falta o está dañado · Missing or damaged: ${file}. `);
}

function load(src) {
  return new Promise((resolve) => {
    const onerror = () => resolve(report(src));
    document.head.append(Object.assign(document.createElement('script'), { src, onload: resolve, onerror }));
  });
}

function node(name, ...content) {
  const made = document.createElement(name);
  made.append(...content);
  return made;
}

function itemOf({ path, title, author, date }) {
  const link = node('a', title);
  link.href = `../../${path.split('/').map(encodeURIComponent).join('/')}/`;
  return node('li', link, node('small', [author, date].filter(Boolean).join(', ')), node('small', path));
}

function showMore() {
  const list = find('ol');
  list.append(...matches.slice(list.children.length, list.children.length + PAGE_SIZE).map(itemOf));
  find('#more').hidden = list.children.length === matches.length;
}

function search() {
  try {
    matches = works.filter(testOf(find('input').value));
    find('[role=status]').textContent = `${matches.length} / ${works.length}`;
  } catch (error) {
    matches = [];
    find('[role=status]').textContent = error.message;
  }
  find('ol').replaceChildren();
  showMore();
}

// A browser does not say which script from a disc it could not read.
window.addEventListener('error', () => report('datos/'));
find('#more').addEventListener('click', showMore);
find('form').addEventListener('submit', (event) => {
  event.preventDefault();
  search();
});

find('[role=status]').textContent = 'Cargando · Loading…';
load('indice.js')
  .then(() => Promise.all(shards.map(load)))
  .then(() => {
    works.sort((a, b) => (a.path < b.path ? -1 : 1));
    search();
  });
