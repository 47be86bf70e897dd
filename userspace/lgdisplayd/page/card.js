// SPDX-License-Identifier: GPL-2.0-only
/* The cards of the overview: one display, a group, or a wall drawn as its grid. */
import { errorLine, inputButtons, overrideNote, powerSwitch, sceneButtons, soundRow } from './controls.js';
import { arrange, icon, make, set, setText } from './dom.js';
import { known } from './server.js';
import { labelOf, stateOf, troublesOf } from './words.js';

/**
 * @typedef {import('./server.js').Display} Display
 * @typedef {import('./controls.js').Target} Target
 * @typedef {import('./dom.js').Part} Part
 */

/** @param {string} name */
export function addressOf(name)
{
	return `#/display/${encodeURIComponent(name)}`;
}

/**
 * The display must exist now. If it goes, the target keeps what was last known.
 * @param {string} name
 * @returns {Target}
 */
export function targetOf(name)
{
	let last = /** @type {Display} */ (known.displays.get(name));

	return {
		title: () => labelOf(name),
		selection: () => name,
		displays: () => [last = known.displays.get(name) || last],
		error: errorLine(),
	};
}

/** @param {Display} display */
function lookOf(display)
{
	return { 'data-lit': Boolean(display.lit), 'data-trouble': troublesOf(display).length > 0 };
}

/** @param {Display[]} displays */
export function litCount(displays)
{
	return `${displays.filter(display => display.lit).length} of ${displays.length} lit`;
}

/**
 * @param {Target} target
 * @param {{ picture?: Element, title: Element, parts: Part[] }} pieces
 * @param {(card: HTMLElement, state: HTMLElement) => void} describe
 * @returns {Part}
 */
function card(target, { picture, title, parts }, describe)
{
	const state = make('p', { class: 'state' }), power = powerSwitch(target);
	const element = make('article', { class: 'card' },
		make('header', {}, picture, make('div', { class: 'titles' }, title, state), power.element),
		...parts.map(part => part.element), target.error);

	function update()
	{
		set(element, { 'aria-label': target.title() });
		describe(element, state);
		for (const part of [power, ...parts])
			part.update();
	}
	return { element, update };
}

/**
 * @param {Target} target
 * @returns {Part}
 */
function troubleNote(target)
{
	const text = make('span');
	const element = make('div', { class: 'note trouble' }, icon('alert'), text);

	function update()
	{
		setText(text, troublesOf(target.displays()[0]).join(' '));
		set(element, { hidden: !text.textContent });
	}
	return { element, update };
}

/**
 * @param {string} name
 * @param {boolean} [isAlone] on its own page, where it needs no link
 */
export function displayCard(name, isAlone)
{
	const target = targetOf(name);
	const label = isAlone ? make('span') : make('a', { href: addressOf(name) });
	const pieces = {
		picture: make('div', { class: 'screen' }),
		title: make(isAlone ? 'h2' : 'h3', {}, label),
		parts: [troubleNote, overrideNote, inputButtons, sceneButtons, soundRow].map(part => part(target)),
	};

	return card(target, pieces, (element, state) => {
		set(element, { ...lookOf(target.displays()[0]), 'data-name': name });
		setText(label, target.title());
		setText(state, stateOf(target.displays()[0]));
	});
}

/**
 * @param {string} title
 * @param {string} selection
 * @param {() => Display[]} displays
 */
export function groupCard(title, selection, displays)
{
	const target = { title: () => title, selection: () => selection, displays, error: errorLine() };

	return card(target, { title: make('h3', {}, title), parts: [sceneButtons(target)] },
		(_, state) => setText(state, litCount(displays())));
}

/**
 * @param {() => Display[]} displays
 * @returns {Part}
 */
function wallGrid(displays)
{
	const element = make('div', { class: 'wall' });
	/** @type {HTMLElement[]} */
	const tiles = [];

	/** @param {Display} display */
	function tileOf(display)
	{
		const { tile: number, columns } = /** @type {NonNullable<Display['wall']>} */ (display.wall);
		const tile = tiles[number] = tiles[number] || make('a', { class: 'tile' }, make('b'), make('span'));
		const label = labelOf(display.name);
		const words = [label, stateOf(display), ...troublesOf(display)].join(', ');

		/* An account may see only a part of the wall, so each tile is placed by its number. */
		tile.style.gridArea = `${Math.ceil(number / columns)} / ${(number - 1) % columns + 1}`;
		element.style.setProperty('--columns', String(columns));
		element.classList.toggle('dense', columns > 4);
		setText(tile.children[0], columns > 4 ? String(number) : label);
		setText(tile.children[1], stateOf(display));
		return set(tile, { ...lookOf(display), href: addressOf(display.name), 'aria-label': words, title: words });
	}
	return { element, update: () => arrange(element, displays().map(tileOf)) };
}

/**
 * @param {string} title
 * @param {() => Display[]} displays in the order of their tiles
 */
export function wallCard(title, displays)
{
	const selection = () => displays().map(display => display.name).join(',');
	const target = { title: () => title, selection, displays, error: errorLine() };
	const grid = wallGrid(displays), controls = [overrideNote, inputButtons, sceneButtons].map(part => part(target));
	const body = {
		element: make('div', { class: 'beside' }, grid.element, make('div', {}, ...controls.map(part => part.element))),
		update: () => [grid, ...controls].forEach(part => part.update()),
	};

	return card(target, { title: make('h3', {}, title), parts: [body] },
		(_, state) => setText(state, litCount(displays())));
}
