// SPDX-License-Identifier: GPL-2.0-only
/* The frame of the page: which view the address asks for, the account, and the connection. */
import { displayPage } from './display.js';
import { heading, make, set, setText } from './dom.js';
import { historyPage } from './history.js';
import { overviewPage } from './overview.js';
import { ask, connect, known, news } from './server.js';
import { weekPage } from './week.js';
import { failureOf } from './words.js';

/** @typedef {import('./dom.js').Part} Part */

/** @type {Map<string, (signal: AbortSignal, ...words: string[]) => Part | Promise<Part>>} */
const VIEWS = new Map(Object.entries({ display: displayPage, week: weekPage, history: historyPage }));

/** @param {string} selector */
function find(selector)
{
	return /** @type {HTMLElement} */ (document.querySelector(selector));
}

/** @type {Part | undefined} */
let view;
let leaving = new AbortController(), hasBegun = false;

/**
 * @param {AbortSignal} signal
 * @returns {Promise<Part>}
 */
async function makeView(signal)
{
	try {
		const [, name, ...words] = location.hash.split('/').map(decodeURIComponent);

		return await (VIEWS.get(name) || overviewPage)(signal, ...words);
	} catch (problem) {
		const element = make('div', {}, heading('This cannot be shown'),
			make('p', { class: 'error' }, failureOf(problem)),
			make('p', {}, make('button', { click: navigate }, 'Try again')));

		return { element, update() {} };
	}
}

async function navigate()
{
	const main = find('main'), isFirst = !view;
	const focusedId = document.activeElement ? document.activeElement.id : '';

	leaving.abort();
	const { signal } = leaving = new AbortController();

	set(main, { 'data-loading': true });
	const made = await makeView(signal);

	if (signal.aborted)
		return;
	(view = made).update();
	set(main, { 'data-loading': false }).replaceChildren(made.element);
	document.title = `${find('h1').textContent} · Displays`;
	for (const link of document.querySelectorAll('nav a')) {
		const isCurrent = (location.hash.split('/')[1] || '') === (link.getAttribute('href') || '').slice(2);

		set(link, { 'aria-current': isCurrent && 'page' });
	}
	scrollTo(0, 0);
	if (!isFirst)
		(document.getElementById(focusedId) || find('h1')).focus();
}

function update()
{
	const { name, role } = known.account;

	set(document.body, { 'data-lost': !known.isConnected });
	setText(find('#connection'), known.isLost ?
		'The connection is lost, so what you see may be out of date. Trying again…' : '');
	setText(find('#account'), name && role === 'viewer' ? `${name} (view only)` : name);
	if (view)
		view.update();
	if (known.isConnected && !hasBegun) {
		hasBegun = true;
		addEventListener('hashchange', navigate);
		navigate();
	}
}

news.addEventListener('update', update);
find('#log-out').addEventListener('click', () =>
	ask('session', { method: 'DELETE' }).then(() => location.replace('login.html'), update));
connect();
