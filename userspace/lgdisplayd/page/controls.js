// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controls of one display or of many. Each shows only what the server has told. While its
 * change is under way it is marked as busy, and goes on showing the old value.
 */
import { arrange, icon, make, set, setText } from './dom.js';
import { change, known, mayChange } from './server.js';
import { failureOf, inputName, momentOf, plainName } from './words.js';

/**
 * @typedef {import('./server.js').Display} Display
 * @typedef {import('./dom.js').Part} Part
 * @typedef {object} Target What a control acts on.
 * @property {() => string} title
 * @property {() => string} selection
 * @property {() => Display[]} displays
 * @property {HTMLElement} error where a failure is told
 */

const ERROR_SHOWN_MS = 15000;

export function errorLine()
{
	return make('p', { class: 'error', role: 'alert' });
}

/**
 * @param {Element} control
 * @param {HTMLElement} error
 * @param {() => Promise<unknown>} work
 */
export async function whileBusy(control, error, work)
{
	if (control.hasAttribute('aria-busy'))
		return;
	set(control, { 'aria-busy': 'true' });
	setText(error, '');
	clearTimeout(Number(error.dataset.timer));
	await work().catch(problem => {
		setText(error, failureOf(problem));
		error.dataset.timer = String(setTimeout(() => setText(error, ''), ERROR_SHOWN_MS));
	});
	set(control, { 'aria-busy': false });
}

/** @param {Target} target */
function selectionOf(target)
{
	return encodeURIComponent(target.selection());
}

/**
 * @param {Target} target
 * @param {import('./dom.js').Attributes} attributes
 * @param {() => Promise<unknown>} work
 * @param {import('./dom.js').Child[]} children
 */
export function actionButton(target, attributes, work, ...children)
{
	const button = make('button', attributes, ...children);

	return set(button, { click: () => whileBusy(button, target.error, work) });
}

/**
 * @param {Target} target
 * @param {Record<string, string>} values
 */
export function write(target, values)
{
	return change(`sets/${selectionOf(target)}`, values);
}

/** @param {Target} target */
function isUsable(target)
{
	return mayChange() && target.displays().some(display => !display.missing);
}

/**
 * A group that is partly on shows half-way, and a tap then switches it on. Displays that do not
 * answer are not counted, or one of them would keep the others from being switched off.
 * @param {Target} target
 * @returns {Part}
 */
export function powerSwitch(target)
{
	const anyIs = (/** @type {string} */ power) =>
		target.displays().some(display => display.power === power);
	const isOn = () => anyIs('on') && !anyIs('off');
	const element = actionButton(target, { class: 'switch', role: 'switch' },
		() => write(target, { power: isOn() ? 'off' : 'on' }));

	return {
		element,
		update: () => set(element, {
			'aria-label': `Power of ${target.title()}`,
			'aria-checked': String(isOn()),
			'data-partly': anyIs('on') && anyIs('off'),
			disabled: !isUsable(target),
		}),
	};
}

/**
 * A row of buttons whose names may change.
 * @param {Target} target
 * @param {string} caption
 * @param {() => string[]} names
 * @param {(name: string) => Promise<unknown>} work
 * @param {(button: HTMLElement, name: string) => void} dress
 * @returns {Part}
 */
function buttonRow(target, caption, names, work, dress)
{
	/** @type {Map<string, HTMLElement>} */
	const buttons = new Map();
	const row = make('div', { class: 'chips' });
	const element = make('div', { class: 'row', role: 'group' },
		make('span', { class: 'caption', 'aria-hidden': 'true' }, caption), row);

	function update()
	{
		arrange(row, names().map(name => {
			const button = buttons.get(name) || actionButton(target, {}, () => work(name));

			buttons.set(name, set(button, { disabled: !isUsable(target) }));
			dress(button, name);
			return button;
		}));
		set(element, { hidden: !row.children.length, 'aria-label': `${caption} of ${target.title()}` });
	}
	return { element, update };
}

/**
 * The inputs that every one of the displays has listed. One that is off is switched on first.
 * @param {Target} target
 */
export function inputButtons(target)
{
	const lists = () => target.displays().map(display => display.inputs.map(one => one.input));

	return buttonRow(target, 'Input',
		() => lists().reduce((shared, list) => shared.filter(input => list.includes(input))),
		input => write(target,
			target.displays().every(one => one.power === 'on') ? { input } : { power: 'on', input }),
		(button, input) => {
			const shown = new Set(target.displays().map(one => one.input).filter(Boolean));

			setText(button, inputName(target.displays()[0], input));
			set(button, { 'aria-pressed': String(shown.size === 1 && shown.has(input)) });
		});
}

/** @param {Target} target */
export function sceneButtons(target)
{
	return buttonRow(target, 'Scene', () => known.account.role === 'operator' ? known.scenes : [],
		name => change(`scenes/${name}?sets=${selectionOf(target)}`),
		(button, name) => setText(button, plainName(name)));
}

/**
 * The number beside it is always the display's own. The thumb goes back there after each change.
 * @param {HTMLElement} error
 * @param {() => number | null} truth
 * @param {(value: string) => Promise<unknown>} send
 */
export function slider(error, truth, send)
{
	const input = make('input', { type: 'range' });
	const number = make('span', { class: 'number', 'aria-hidden': 'true' });
	const element = make('div', { class: 'slider' }, input, number);
	let isHeld = false, chosen = '';

	function update()
	{
		const value = truth();

		setText(number, value === null ? '–' : String(value));
		if (!isHeld && !element.hasAttribute('aria-busy'))
			input.value = String(value || 0);
	}

	/* Arrow keys change it faster than a display answers, so only the latest value is sent next. */
	async function sendLatest()
	{
		for (let sent = ''; sent !== chosen;)
			await send(sent = chosen);
	}

	/* A thumb that is let go where it started gives no change event. */
	function letGo()
	{
		isHeld = false;
		setTimeout(update);
	}

	set(input, {
		pointerdown: () => isHeld = true,
		pointerup: letGo,
		pointercancel: letGo,
		async change() {
			chosen = input.value;
			await whileBusy(element, error, sendLatest);
			update();
		},
	});
	return { element, input, update };
}

/**
 * For one display.
 * @param {Target} target
 * @returns {Part}
 */
export function soundRow(target)
{
	const display = () => target.displays()[0];
	const volume = slider(target.error, () => display().volume, value => write(target, { volume: value }));
	const icons = { sound: icon('sound'), muted: icon('muted') };
	const mute = actionButton(target, { class: 'round' },
		() => write(target, { mute: display().mute === 'on' ? 'off' : 'on' }));
	const element = make('div', { class: 'row' }, make('span', { class: 'caption' }, mute), volume.element);

	function update()
	{
		const { controls, power, volume_max: limit } = display();
		const disabled = !isUsable(target) || power !== 'on', isMuted = display().mute === 'on';

		set(element, { hidden: !controls.includes('volume') });
		set(mute, { disabled, 'aria-label': `Mute ${target.title()}`, 'aria-pressed': String(isMuted) });
		arrange(mute, [isMuted ? icons.muted : icons.sound]);
		set(volume.input, {
			disabled,
			'aria-label': `Volume of ${target.title()}`,
			max: Math.max(limit === null ? 100 : limit, display().volume || 0),
		});
		volume.update();
	}
	return { element, update };
}

/**
 * @param {Target} target
 * @returns {Part}
 */
export function overrideNote(target)
{
	const text = make('span');
	const resume = actionButton(target, {},
		() => change(`schedule/resume?sets=${selectionOf(target)}`), 'Resume');
	const element = make('div', { class: 'note override' }, icon('clock'), text, resume);

	function update()
	{
		const all = target.displays(), changed = all.filter(one => one.overridden_files.length);
		const [end] = changed.map(one => one.next_change).filter(Boolean).sort();
		const where = changed.length < all.length ? ` on ${changed.length} of ${all.length}` : '';

		set(element, { hidden: !changed.length });
		setText(text, `Schedule overridden${where} until ${end ? momentOf(end) : 'it is resumed'}`);
		set(resume, { hidden: !mayChange(), 'aria-label': `Resume the schedule of ${target.title()}` });
	}
	return { element, update };
}
