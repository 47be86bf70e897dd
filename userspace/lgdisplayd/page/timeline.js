// SPDX-License-Identifier: GPL-2.0-only
/* The charts: bars of time with an axis and a legend, and a line of temperature. */
import { draw, make } from './dom.js';

/** @typedef {{ start: number, end: number, look: string, title: string, text?: string }} Piece */

export const DAY_MS = 24 * 3600 * 1000;

/**
 * @param {HTMLElement} element
 * @param {number} from
 * @param {number} to Each is a share of the parent's width.
 */
function place(element, from, to)
{
	element.style.left = `${from * 100}%`;
	element.style.width = `${(to - from) * 100}%`;
	return element;
}

/**
 * @param {Piece[]} pieces
 * @param {number} start
 * @param {number} end
 * @param {string} description for a screen reader
 */
export function bar(pieces, start, end, description)
{
	const element = make('div', { class: 'track', role: 'img', 'aria-label': description });
	const share = (/** @type {number} */ time) => Math.min(Math.max((time - start) / (end - start), 0), 1);

	for (const piece of pieces.filter(one => one.end > start && one.start < end))
		element.append(place(make('span', { class: piece.look, title: piece.title }, piece.text),
			share(piece.start), share(piece.end)));
	return element;
}

/** @param {[number, string][]} marks each a share of the width, and its text */
export function axis(marks)
{
	return make('div', { class: 'axis', 'aria-hidden': 'true' },
		...marks.map(([share, text]) => place(make('span', {}, text), share, share)));
}

export function hourAxis()
{
	return axis([0, 6, 12, 18, 24].map(hour => [hour / 24, `${String(hour).padStart(2, '0')}:00`]));
}

/** @param {[string, string][]} entries each a look, and its meaning */
export function legend(entries)
{
	return make('ul', { class: 'legend' },
		...entries.map(([look, text]) => make('li', {}, make('span', { class: look }), text)));
}

/**
 * @param {[import('./dom.js').Child, Element, string?][]} rows each a label, a bar, and perhaps a figure
 * @param {string} [look]
 */
export function chart(rows, look = '')
{
	return make('div', { class: `chart ${look}` }, ...rows.map(([label, middle, figure]) =>
		make('div', {}, make('span', { class: 'label' }, label), middle,
			make('span', { class: 'figure' }, figure))));
}

/**
 * It is read each hour and recorded if it has changed. It is drawn only while the display was lit.
 * @param {[number, number][]} readings each a time and degrees, in order
 * @param {Piece[]} lit
 * @param {number} start
 * @param {number} end
 */
export function temperatureLine(readings, lit, start, end)
{
	const degrees = readings.map(([, value]) => value);
	const lowest = Math.min(...degrees), highest = Math.max(...degrees);
	const bottom = Math.floor((lowest - 1) / 10) * 10, top = Math.ceil((highest + 1) / 10) * 10;
	const x = (/** @type {number} */ time) => ((time - start) / (end - start) * 1000).toFixed(2);
	const y = (/** @type {number} */ value) => ((top - value) / (top - bottom) * 100).toFixed(1);
	const path = lit.map(piece => {
		const within = readings.filter(([time]) => time > piece.start && time < piece.end);
		const before = readings.filter(([time]) => time <= piece.start).pop();
		const isReadSoon = within.length > 0 && within[0][0] - piece.start <= DAY_MS / 24;
		const points = before && !isReadSoon ? [[piece.start, before[1]], ...within] : within;

		return points.map(([time, value], index) => `${index ? 'L' : 'M'}${x(time)} ${y(value)}`).join('') +
			(points.length ? `H${x(piece.end)}` : '');
	}).join('');

	return {
		scale: make('span', { class: 'scale', 'aria-hidden': 'true' },
			...[top, (top + bottom) / 2, bottom].map(value => make('span', {}, `${value} °C`))),
		line: draw('svg', {
			class: 'line', viewBox: '0 0 1000 100', preserveAspectRatio: 'none', role: 'img',
			'aria-label': `Temperature from ${lowest} to ${highest} °C`,
		}, draw('path', { class: 'rules', d: 'M0 0H1000M0 50H1000M0 100H1000' }), draw('path', { d: path })),
	};
}
