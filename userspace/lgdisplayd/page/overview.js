// SPDX-License-Identifier: GPL-2.0-only
/* The overview: trouble first, then walls, displays and groups. Long lists come a part at a time. */
import { displayCard, groupCard, litCount, wallCard } from './card.js';
import { arrange, heading, make, set, setText } from './dom.js';
import { known } from './server.js';
import { labelOf, plainName, troublesOf } from './words.js';

/**
 * @typedef {import('./server.js').Display} Display
 * @typedef {import('./dom.js').Part} Part
 */

const SEARCH_FROM = 9;
const naturally = new Intl.Collator(undefined, { numeric: true }).compare;

/**
 * @param {string} title
 * @param {number} step how many cards are added at a time
 * @param {(key: string) => Part} cardOf
 */
function cardList(title, step, cardOf)
{
	const cards = make('div', { class: 'cards' });
	const more = make('button', { class: 'more' });
	const element = make('section', { 'aria-label': title }, make('h2', {}, title), cards, more);
	/** @type {string[]} */
	let keys = [];
	let limit = step;

	/** @param {string[]} now */
	function show(now)
	{
		const parts = (keys = now).slice(0, limit).map(cardOf);

		parts.forEach(part => part.update());
		arrange(cards, parts.map(part => part.element));
		set(element, { hidden: !keys.length }).style.setProperty('--cards', String(parts.length));
		set(more, { hidden: keys.length <= limit });
		setText(more, `Show ${Math.min(step, keys.length - limit)} more of ${keys.length}`);
	}

	set(more, {
		click() {
			limit += step;
			show(keys);
		},
	});
	return { element, show };
}

/**
 * Each card is made once, so that it keeps its state when it moves to another list.
 * @param {(key: string) => Part} makeCard
 */
function remembered(makeCard)
{
	/** @type {Map<string, Part>} */
	const parts = new Map();

	return (/** @type {string} */ key) => {
		const part = parts.get(key) || makeCard(key);

		parts.set(key, part);
		return part;
	};
}

/**
 * @param {Display[]} displays
 * @param {(display: Display) => string[]} keysOf
 */
function sortInto(displays, keysOf)
{
	/** @type {Map<string, Display[]>} */
	const members = new Map();

	for (const display of displays) {
		for (const key of keysOf(display)) {
			const list = members.get(key) || [];

			list.push(display);
			members.set(key, list);
		}
	}
	return members;
}

/** @param {Display} display */
function tileOf(display)
{
	return display.wall ? display.wall.tile : 0;
}

/** @param {Display[]} displays */
function namesOf(displays)
{
	return displays.map(display => display.name);
}

/** @returns {Part} */
export function overviewPage()
{
	/** @type {Map<string, Display[]>} */
	let walls = new Map(), groups = new Map();
	const cardOf = remembered(name => displayCard(name));
	const lists = {
		troubled: cardList('Needs attention', 12, cardOf),
		walls: cardList('Walls', 6, remembered(name =>
			wallCard(plainName(name), () => walls.get(name) || []))),
		displays: cardList('Displays', 24, cardOf),
		groups: cardList('Groups', 12, remembered(key =>
			groupCard(key === 'all' ? 'All displays' : plainName(key.slice(1)), key,
				() => groups.get(key) || []))),
	};
	const summary = make('p', { class: 'summary', role: 'status' });
	const empty = make('p', { class: 'empty' });
	const search = make('input', {
		type: 'search', placeholder: 'Find a display', 'aria-label': 'Find a display', input: update,
	});
	const element = make('div', {},
		make('div', { class: 'head' }, make('div', {}, heading('Overview'), summary), search),
		make('div', { class: 'lists' }, ...Object.values(lists).map(list => list.element)), empty);

	lists.walls.element.classList.add('walls');

	function update()
	{
		const focused = document.activeElement, sought = search.value.trim().toLowerCase();
		const fits = (/** @type {string} */ text) => text.toLowerCase().includes(sought);
		const all = [...known.displays.values()].sort((a, b) => naturally(labelOf(a.name), labelOf(b.name)));
		const found = all.filter(one => [one.name, labelOf(one.name), ...one.groups].some(fits));
		const troubled = all.filter(one => troublesOf(one).length).length;

		walls = sortInto([...all].sort((a, b) => tileOf(a) - tileOf(b)), one => one.wall ? [one.wall.name] : []);
		groups = sortInto(all, one => [...all.length > 1 ? ['all'] : [], ...one.groups.map(name => `@${name}`)]);
		lists.troubled.show(namesOf(found.filter(one => troublesOf(one).length)));
		lists.walls.show([...walls.keys()].filter(fits));
		lists.displays.show(namesOf(found.filter(one => !troublesOf(one).length && (sought || !one.wall))));
		lists.groups.show([...groups.keys()].filter(fits));

		set(search, { hidden: all.length < SEARCH_FROM });
		setText(summary, all.length ? `${litCount(all)} · ${troubled ? `${troubled} with` : 'no'} trouble` : '');
		set(empty, { hidden: found.length > 0 });
		setText(empty, all.length ? 'No display has that name.' :
			'There is no display for this account yet. One that is plugged in will appear here.');
		if (focused instanceof HTMLElement && focused !== document.activeElement)
			focused.focus({ preventScroll: true });
	}
	return { element, update };
}
