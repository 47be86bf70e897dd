// SPDX-License-Identifier: GPL-2.0-only
/* The coming week, as each schedule plans it. */
import { heading, make, panel } from './dom.js';
import { ask, localNow } from './server.js';
import { bar, chart, DAY_MS, hourAxis, legend } from './timeline.js';
import { clockOf, counted, dayOf, labelOf, plainName } from './words.js';

/**
 * @typedef {{ minute: number, scenes: string, power: string | null }} Change
 * @typedef {{ schedule: string, sets: string[], days: { date: string, changes: Change[] }[] }} Plan
 */

const COLORS = 5;
const MOST_NAMED = 6;
const ROOM_FOR_TEXT_MS = 3 * 3600 * 1000;

/** @param {Change} change */
function titleOf(change)
{
	if (change.power === 'off')
		return 'Off';
	return change.scenes === 'none' ? 'Left alone' : change.scenes.split(' ').map(plainName).join(' + ');
}

/**
 * Such as "08:00–12:00, 14:00–19:00".
 * @param {Change[]} changes
 */
function hoursOn(changes)
{
	const isOn = (/** @type {number} */ index) => index >= 0 && changes[index].power === 'on';
	const edges = changes.filter((_, index) => isOn(index) !== isOn(index - 1))
		.map(change => clockOf(new Date(change.minute * 60000)));

	return edges.flatMap((edge, index) => index % 2 ? [] : [`${edge}–${edges[index + 1] || '24:00'}`]).join(', ');
}

/** @param {Plan} plan */
function planPanel(plan)
{
	const looks = new Map([['Off', 'off'], ['Left alone', 'unobserved']]);
	const used = new Set();
	const now = localNow().getTime();
	const rows = plan.days.map(day => {
		const start = Date.parse(day.date);
		const changes = day.changes.filter((one, index) => !index || titleOf(one) !== titleOf(day.changes[index - 1]));
		const pieces = changes.map((change, index) => {
			const text = titleOf(change), from = start + change.minute * 60000;
			const end = index + 1 < changes.length ? start + changes[index + 1].minute * 60000 : start + DAY_MS;
			const look = looks.get(text) || `scene${(looks.size - 2) % COLORS}`, clock = clockOf(new Date(from));

			looks.set(text, look);
			used.add(text);
			return {
				start: from, end, look, title: `${text} from ${clock}`,
				text: index && end - from >= ROOM_FOR_TEXT_MS ? clock : '',
			};
		});
		const marker = { start: now, end: now + 1, look: 'now', title: 'Now' };

		return /** @type {[string, Element, string]} */ ([dayOf(new Date(start)),
			bar([...pieces, marker], start, start + DAY_MS, pieces.map(piece => piece.title).join(', ')),
			hoursOn(day.changes)]);
	});
	const names = plan.sets.length > MOST_NAMED ? counted(plan.sets.length, 'display') :
		plan.sets.map(labelOf).join(', ') || 'No display follows it';

	return panel(plainName(plan.schedule), make('p', { class: 'quiet' }, names),
		chart([['', hourAxis()], ...rows], 'named'),
		legend([...looks].filter(([text]) => used.has(text)).map(([text, look]) => [look, text])));
}

/**
 * @param {AbortSignal} signal
 * @returns {Promise<import('./dom.js').Part>}
 */
export async function weekPage(signal)
{
	/** @type {Plan[]} */
	const plans = await ask('schedule/week', { signal });
	const element = make('div', { class: 'week' }, make('div', { class: 'head' }, heading('The coming week')),
		...plans.map(planPanel),
		!plans.length && make('p', { class: 'empty' },
			'There is no schedule. Schedules are written in /etc/lgdisplayd.conf.'));

	return { element, update() {} };
}
