// SPDX-License-Identifier: GPL-2.0-only
/* The history of a month: for all displays, a group or one. It is also the report that is printed. */
import { errorLine, whileBusy } from './controls.js';
import { heading, icon, make, panel, set } from './dom.js';
import { ask, known, localNow, localTime } from './server.js';
import { axis, bar, chart, DAY_MS, hourAxis, legend, temperatureLine } from './timeline.js';
import { CAUSES, clockOf, dayOf, durationOf, formatTime, labelOf, plainName } from './words.js';

/**
 * @typedef {{ start: string, end: string, cause: string }} Outage
 * @typedef {object} Uptime
 * @property {string} name
 * @property {number} wanted_seconds
 * @property {number} lit_seconds
 * @property {number} unobserved_seconds
 * @property {Outage[]} outages
 * @property {string | null} model_name
 * @property {string | null} serial_number
 * @property {(Outage & { state: string })[]} phases
 * @typedef {{ name: string, start: number, end: number }} Month
 */

const ROWS_AT_A_TIME = 100;

/** @type {Record<string, string>} */
const STATES = { lit: 'Lit', dark: 'Dark, though it should be lit', off: 'Off', unobserved: 'Not observed' };

/**
 * @param {string} name such as 2027-01
 * @param {number} [later] by so many months
 * @returns {Month}
 */
function monthOf(name, later = 0)
{
	const [year, number] = name.split('-').map(Number), start = Date.UTC(year, number - 1 + later);

	return { name: new Date(start).toISOString().slice(0, 7), start, end: Date.UTC(year, number + later) };
}

/**
 * @param {string} selection
 * @param {string} month
 */
function addressOf(selection, month)
{
	return `#/history/${encodeURIComponent(selection)}/${month}`;
}

/**
 * @param {string} selection
 * @param {Month} month
 */
function queryOf(selection, month)
{
	return `month=${month.name}` + (selection === 'all' ? '' : `&sets=${encodeURIComponent(selection)}`);
}

/**
 * Rounded down, so that 100% means no dark second.
 * @param {number} lit
 * @param {number} wanted
 */
function shareOf(lit, wanted)
{
	return wanted ? `${(Math.floor(lit * 10000 / wanted) / 100).toFixed(2)}%` : '–';
}

/** @param {Uptime[]} uptimes */
function totals(uptimes)
{
	const sum = (/** @type {(one: Uptime) => number} */ part) => uptimes.reduce((all, one) => all + part(one), 0);
	const wanted = sum(one => one.wanted_seconds), lit = sum(one => one.lit_seconds);

	return make('dl', { class: 'totals' }, ...[
		['Uptime', shareOf(lit, wanted)],
		['Lit as scheduled', durationOf(lit)],
		['Outages', String(sum(one => one.outages.length))],
		['Not observed', durationOf(sum(one => one.unobserved_seconds))],
	].map(([title, value]) => make('div', { class: 'panel' }, make('dt', {}, title), make('dd', {}, value))));
}

/** @param {Uptime} uptime */
function piecesOf(uptime)
{
	return uptime.phases.map(phase => {
		const start = localTime(phase.start), end = localTime(phase.end);
		const what = phase.state === 'dark' ? `Dark (${CAUSES[phase.cause]})` : STATES[phase.state];

		return {
			start: start.getTime(), end: end.getTime(), look: phase.state,
			title: `${what} from ${dayOf(start)} ${clockOf(start)} to ${dayOf(end)} ${clockOf(end)}`,
		};
	});
}

/** @param {Month} month */
function dayAxis(month)
{
	return axis([1, 8, 15, 22, 29].filter(day => month.start + (day - 1) * DAY_MS < month.end)
		.map(day => [(day - 1) * DAY_MS / (month.end - month.start), String(day)]));
}

/**
 * @param {Uptime[]} uptimes
 * @param {Month} month
 */
async function manyDisplays(uptimes, month)
{
	const rows = chart([['', dayAxis(month)]], 'named'), error = errorLine();
	const more = make('button', { class: 'more' }, 'Show more displays');
	let shown = 0;

	async function addRows()
	{
		const names = uptimes.slice(shown, shown + ROWS_AT_A_TIME).map(one => one.name);
		/** @type {Uptime[]} */
		const timelines = await ask(`timeline?${queryOf(names.join(','), month)}`);

		rows.append(...chart(timelines.map(one => [
			make('a', { href: addressOf(one.name, month.name) }, labelOf(one.name)),
			bar(piecesOf(one), month.start, month.end,
				`Lit for ${durationOf(one.lit_seconds)} of ${durationOf(one.wanted_seconds)}`),
			shareOf(one.lit_seconds, one.wanted_seconds),
		])).children);
		shown += names.length;
		set(more, { hidden: shown === uptimes.length });
	}

	await addRows();
	set(more, { click: () => whileBusy(more, error, addRows) });
	return [panel('By display', rows, legend(Object.entries(STATES)), more, error)];
}

/** @param {Outage[]} outages */
function outageTable(outages)
{
	const instant = (/** @type {string} */ text) => Date.parse(text.replace(/(\d\d)$/, ':$1')) / 1000;

	return make('table', {},
		make('thead', {}, make('tr', {}, ...['From', 'For', 'Cause'].map(title => make('th', {}, title)))),
		make('tbody', {}, ...outages.map(({ start, end, cause }) => make('tr', {}, ...[
			`${dayOf(localTime(start))}, ${clockOf(localTime(start))}`,
			durationOf(instant(end) - instant(start)),
			CAUSES[cause],
		].map(text => make('td', {}, text))))));
}

/**
 * @param {string} name
 * @param {Month} month
 */
async function oneDisplay(name, month)
{
	/** @type {[Uptime[], { time: string, value: string }[]]} */
	const [[uptime], changes] = await Promise.all(
		[ask(`timeline?${queryOf(name, month)}`), ask(`history?file=temperature&${queryOf(name, month)}`)]);
	const pieces = piecesOf(uptime), lit = pieces.filter(piece => piece.look === 'lit');
	const temperature = changes.length > 0 && temperatureLine(
		changes.map(change => [localTime(change.time).getTime(), Number(change.value)]), lit, month.start, month.end);
	/** @type {[string, Element, string?][]} */
	const rows = [['', hourAxis()]];

	for (let start = month.start; start < month.end; start += DAY_MS) {
		const end = start + DAY_MS, own = pieces.filter(piece => piece.end > start && piece.start < end);
		const litMs = own.filter(piece => piece.look === 'lit')
			.reduce((sum, piece) => sum + Math.min(piece.end, end) - Math.max(piece.start, start), 0);

		if (own.length)
			rows.push([dayOf(new Date(start)), bar(own, start, end, own.map(piece => piece.title).join(', ')),
				`${(litMs / 3600000).toFixed(1)} h`]);
	}
	if (!pieces.length)
		return [make('p', { class: 'empty' }, 'Nothing was recorded in this month.')];
	return [
		panel('By day', chart(rows), legend(Object.entries(STATES))),
		temperature && panel('Temperature',
			chart([[temperature.scale, temperature.line], ['', dayAxis(month)]], 'degrees')),
		uptime.outages.length > 0 && panel('Outages', outageTable(uptime.outages)),
	];
}

/**
 * @param {string} selection
 * @param {Month} month
 */
function toolbar(selection, month)
{
	const displays = [...known.displays.values()];
	const groups = [...new Set(displays.flatMap(one => one.groups))].map(name => `@${name}`);
	const choices = new Set(['all', ...groups, ...known.displays.keys(), selection]);
	const choice = make('select', { id: 'shown', 'aria-label': 'Displays to show' },
		...[...choices].map(value => make('option', { value, selected: value === selection }, titleOf(value))));
	const step = (/** @type {number} */ later, /** @type {string} */ label) => make('a', {
		id: `step${later}`, class: 'button round', 'aria-label': label,
		href: addressOf(selection, monthOf(month.name, later).name),
	}, icon(later < 0 ? 'left' : 'right'));
	const download = (/** @type {string} */ route, /** @type {string} */ label) => make('a', {
		class: 'button', download: `${route}-${month.name}.csv`,
		href: `api/v1/${route}?format=csv&${queryOf(selection, month)}`,
	}, label);

	set(choice, { change: () => location.hash = addressOf(choice.value, month.name) });
	return make('div', { class: 'toolbar' }, choice, step(-1, 'The month before'),
		month.end <= localNow().getTime() && step(1, 'The month after'),
		download('uptime', 'Uptime CSV'), download('history', 'Changes CSV'),
		make('button', { click: () => print() }, 'Print'));
}

/** @param {string} selection */
function titleOf(selection)
{
	if (selection === 'all')
		return 'All displays';
	return selection.startsWith('@') ? `Group: ${plainName(selection.slice(1))}` : labelOf(selection);
}

/**
 * @param {AbortSignal} signal
 * @param {string} [selection]
 * @param {string} [given] the month
 * @returns {Promise<import('./dom.js').Part>}
 */
export async function historyPage(signal, selection = 'all', given = '')
{
	const month = monthOf(/^\d{4}-\d\d$/.test(given) ? given : localNow().toISOString().slice(0, 7));
	/** @type {Uptime[]} */
	const uptimes = await ask(`uptime?${queryOf(selection, month)}`, { signal });
	const only = uptimes.length === 1 && uptimes[0];
	const subject = only ? [labelOf(only.name), only.model_name, only.serial_number] : [titleOf(selection)];
	const panels = only ? await oneDisplay(only.name, month) : uptimes.length ? await manyDisplays(uptimes, month) : [];
	const element = make('div', {},
		make('div', { class: 'head' },
			make('div', {}, heading(formatTime(new Date(month.start), { month: 'long', year: 'numeric' })),
				make('p', { class: 'summary' }, subject.filter(Boolean).join(' · '))),
			toolbar(selection, month)),
		totals(uptimes), ...panels,
		make('p', { class: 'quiet' },
			'Uptime is the share of the scheduled hours in which a display was seen to be lit. ' +
			`As of ${dayOf(localNow())} ${localNow().getUTCFullYear()}, ${clockOf(localNow())}.`));

	return { element, update() {} };
}
