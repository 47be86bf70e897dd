// SPDX-License-Identifier: GPL-2.0-only
/* One display's own page: its card, a remote control, its settings and its identity. */
import { displayCard, targetOf } from './card.js';
import { heading, icon, make, panel, set, setText } from './dom.js';
import { ask, known, mayChange } from './server.js';
import { settingsOf } from './settings.js';
import { failureOf, labelOf, momentOf, plainName } from './words.js';

/**
 * @typedef {import('./server.js').Display} Display
 * @typedef {import('./controls.js').Target} Target
 * @typedef {import('./dom.js').Part} Part
 */

const ARROWS = /** @type {const} */ (['up', 'left', 'right', 'down']);
const PAD = ['menu', 'up', 'home', 'left', 'ok', 'right', 'back', 'down', 'exit'];

/** @type {[string, (display: Display) => string | number | null | false][]} */
const FACTS = [
	['Name', one => one.name],
	['Model', one => one.model_name],
	['Serial number', one => one.serial_number],
	['Firmware', one => one.firmware_version],
	['Temperature', one => one.temperature !== null && `${one.temperature} °C`],
	['In use for', one => one.elapsed_hours !== null && `${one.elapsed_hours} h`],
	['Schedule', one => one.schedule],
	['Next change', one => one.next_change &&
		`${momentOf(one.next_change)}: ${one.next_scenes.join(', ') || 'left alone'}`],
	['Groups', one => one.groups.join(', ')],
	['Connection', one => `${one.device || 'none'}, Set ID ${one.set_id}`],
	['Profile', one => one.profile],
];

/**
 * @param {Target} target
 * @returns {Part}
 */
function identity(target)
{
	const rows = FACTS.map(([title]) => make('div', {}, make('dt', {}, title), make('dd')));

	function update()
	{
		rows.forEach((row, index) => {
			const value = FACTS[index][1](target.displays()[0]);

			set(row, { hidden: !value });
			setText(row.children[1], String(value));
		});
	}
	return { element: panel('About', make('dl', {}, ...rows)), update };
}

/**
 * Unlike other controls, a key takes another tap while it is busy. The presses go out in order.
 * @param {Target} target
 * @param {string[]} keys
 * @returns {Part}
 */
function remoteControl(target, keys)
{
	const path = `sets/${encodeURIComponent(target.selection())}/key`;
	let presses = Promise.resolve();

	/** @param {string} key */
	function keyButton(key)
	{
		const arrow = ARROWS.find(name => name === key);
		const button = make('button', { 'aria-label': plainName(key), 'data-key': key },
			arrow ? icon(arrow) : plainName(key));

		function click()
		{
			set(button, { 'aria-busy': 'true' });
			setText(target.error, '');
			presses = presses.then(() => mayChange() ? ask(path, { method: 'PUT', body: key }) : null)
				.catch(problem => setText(target.error, failureOf(problem)))
				.finally(() => set(button, { 'aria-busy': false }));
		}
		return set(button, { click });
	}

	const keypad = make('fieldset', {},
		make('div', { class: 'pad' }, ...PAD.map(key => keys.includes(key) ? keyButton(key) : make('span'))),
		make('details', {}, make('summary', {}, 'All keys'),
			make('div', { class: 'chips' }, ...keys.filter(key => !PAD.includes(key)).map(keyButton))));

	return {
		element: panel('Remote control', keypad, target.error),
		update: () => set(keypad, { disabled: !mayChange() || target.displays()[0].missing }),
	};
}

/**
 * @param {AbortSignal} signal
 * @param {string} name
 * @returns {Promise<Part>}
 */
export async function displayPage(signal, name)
{
	if (!known.displays.has(name))
		throw `There is no display named ${name}.`;
	const path = `sets/${encodeURIComponent(name)}`;
	/** @type {{ files: import('./settings.js').Setting[] }} */
	const { files } = await ask(path, { signal });
	const keys = files.find(file => file.name === 'key');
	const card = displayCard(name, true), about = identity(targetOf(name));
	const remote = keys && remoteControl(targetOf(name), keys.choices);
	const settings = settingsOf(targetOf(name), files, signal);
	const title = heading(labelOf(name));
	const element = make('div', {},
		make('div', { class: 'head' }, title,
			make('a', { class: 'button', href: `#/history/${encodeURIComponent(name)}` }, 'Its history')),
		make('div', { class: 'columns' },
			make('div', {}, card.element, remote && remote.element, about.element),
			make('div', {}, panel('Settings', settings.element))));

	/* Nothing polls the volume, so it is read once here. The answer comes as news. */
	if (targetOf(name).displays()[0].power === 'on')
		ask(`${path}/volume`).catch(() => {});

	function update()
	{
		setText(title, labelOf(name));
		for (const part of [card, about, settings, ...remote ? [remote] : []])
			part.update();
	}
	return { element, update };
}
