// SPDX-License-Identifier: GPL-2.0-only
/* All of a display's settings. The server says which it has and what each takes. */
import { errorLine, slider, whileBusy } from './controls.js';
import { make, set, setText } from './dom.js';
import { ask, mayChange, news, Problem } from './server.js';
import { plainName } from './words.js';

/**
 * @typedef {import('./controls.js').Target} Target
 * @typedef {import('./dom.js').Part} Part
 * @typedef {object} Setting
 * @property {string} name
 * @property {'switch' | 'choice' | 'level' | 'number' | 'text' | 'action'} type
 * @property {boolean} readable
 * @property {boolean} writable
 * @property {string | null} takes
 * @property {string[]} choices
 * @property {number} min
 * @property {number} max
 * @property {string | number | null} value
 * @typedef {{ element: HTMLElement, input?: HTMLElement, update: () => void }} Control
 * @typedef {(setting: Setting, send: (value: string) => Promise<void>, error: HTMLElement) => Control} Maker
 */

/* The card has the first four, and the remote control and the identity have the others. */
const SHOWN_ELSEWHERE = /^(power|volume|mute|key|model_name|serial_number|firmware_version|profile|set_id)$/;

/**
 * A setting is in the first section that fits.
 * @type {[string, RegExp][]}
 */
const SECTIONS = [
	['Source', /^(input|app|channel|failover|pip|aspect)/],
	['Picture', /^(?!3d)(.*(backlight|bright|contrast|color|sharp|tint|gamma|black|picture|hdr|_gain|_offset|dimming)|screen_mute|energy)/],
	['Sound', /^(audio|bass|treble|balance|equalizer|sound)/],
	['Power', /power|^(dpm|pm_|wake|auto_screen|restart|date|time)/],
	['Wall', /^(tile|natural|frame|scan)/],
	['3D', /^3d/],
	['More', /./],
];
const READINGS = 'Readings';

/** @type {Maker} */
function switchControl(setting, send, error)
{
	const element = make('button', { class: 'switch', role: 'switch' });

	set(element, { click: () => whileBusy(element, error, () => send(setting.value === 'on' ? 'off' : 'on')) });
	return {
		element,
		update: () => set(element, { 'aria-checked': String(setting.value === 'on'), 'data-unknown': !setting.value }),
	};
}

/** @type {Maker} */
function choiceControl(setting, send, error)
{
	const other = make('option', { value: '', disabled: true, hidden: true });
	const input = make('select', {}, other,
		...setting.choices.map(choice => make('option', { value: choice }, plainName(choice))));
	const element = make('span', { class: 'field' }, input);

	function update()
	{
		setText(other, setting.value !== null ? plainName(setting.value) : setting.readable ? '–' : 'Choose…');
		input.value = setting.choices.includes(String(setting.value)) ? String(setting.value) : '';
	}

	set(input, {
		change() {
			const chosen = input.value;

			update();
			whileBusy(element, error, () => send(chosen));
		},
	});
	return { element, input, update };
}

/** @type {Maker} */
function levelControl(setting, send, error)
{
	const control = slider(error, () => setting.value === null ? null : Number(setting.value), send);

	set(control.input, { min: setting.min, max: setting.max });
	return control;
}

/** @type {Maker} */
function textControl(setting, send, error)
{
	const input = make('input', { autocapitalize: 'none', required: true });
	const button = make('button', { 'aria-label': `Set ${plainName(setting.name)}` }, 'Set');
	const element = make('form', { class: 'field' }, input, button,
		make('small', { class: 'quiet' }, setting.takes));
	const show = () => input.value = setting.value === null ? '' : String(setting.value);

	set(element, {
		async submit(event) {
			event.preventDefault();
			await whileBusy(button, error, () => send(input.value));
			show();
		},
	});
	return { element, input, update: () => element.contains(document.activeElement) || show() };
}

/** @type {Maker} */
function actionControl(setting, send, error)
{
	const element = make('button', {}, 'Do it now');

	set(element, {
		click: () => confirm(`${plainName(setting.name)}: do it now?`) &&
			whileBusy(element, error, () => send(setting.choices[0])),
	});
	return { element, update() {} };
}

/** @type {Maker} */
function reading(setting)
{
	const element = make('span', { class: 'reading' });

	return { element, update: () => setText(element, setting.value === null ? '–' : String(setting.value)) };
}

/** @param {Setting} setting */
function makerOf(setting)
{
	const makers = {
		/* A switch that cannot be read would have to guess. */
		switch: setting.readable ? switchControl : choiceControl,
		choice: choiceControl,
		level: levelControl,
		number: textControl,
		text: textControl,
		action: actionControl,
	};

	return setting.writable ? makers[setting.type] : reading;
}

/**
 * @param {Target} target
 * @param {Setting} setting
 */
function settingRow(target, setting)
{
	const path = `sets/${encodeURIComponent(target.selection())}/${setting.name}`;
	const error = errorLine(), remark = make('small', { class: 'quiet' });
	const control = makerOf(setting)(setting, send, error);
	const element = make('div', { class: 'setting', 'data-file': setting.name },
		make('span', {}, plainName(setting.name), remark), control.element, error);

	function update()
	{
		const disabled = !mayChange() || target.displays()[0].power !== 'on';

		control.update();
		if (!setting.writable)
			return;
		set(control.input || control.element, { 'aria-label': plainName(setting.name) });
		for (const input of element.querySelectorAll('button, input, select'))
			set(input, { disabled });
	}

	/** @param {string | number | null} value */
	function show(value)
	{
		setting.value = value;
		setText(remark, '');
		update();
	}

	async function read()
	{
		if (!setting.readable)
			return;
		try {
			show((await ask(path)).trim());
		} catch (problem) {
			show(null);
			setText(remark, problem instanceof Problem && problem.reason === 'off' ? '' : 'Not available');
		}
	}

	/** @param {string} value */
	function send(value)
	{
		return ask(path, { method: 'PUT', body: value }).finally(read);
	}
	return { element, name: setting.name, update, show, read };
}

/**
 * A section is read from the display when it is opened, one setting at a time.
 * @param {Target} target
 * @param {string} title
 * @param {ReturnType<typeof settingRow>[]} rows
 */
function section(target, title, rows)
{
	const element = make('details', { toggle: () => readAll() }, make('summary', {}, title),
		make('div', { class: 'settings' }, ...rows.map(row => row.element)));
	let round = 0;

	async function readAll()
	{
		const own = ++round;

		for (const row of rows) {
			if (own === round && element.open && element.isConnected && target.displays()[0].power === 'on')
				await row.read();
		}
	}
	return { element, readAll };
}

/** @param {Setting} setting */
function sectionOf(setting)
{
	const fitting = SECTIONS.find(([, pattern]) => pattern.test(setting.name));

	return setting.writable && fitting ? fitting[0] : READINGS;
}

/**
 * @param {Target} target
 * @param {Setting[]} files
 * @param {AbortSignal} signal the page is left
 * @returns {Part}
 */
export function settingsOf(target, files, signal)
{
	const settings = files.filter(file => !SHOWN_ELSEWHERE.test(file.name) &&
		(file.writable || !/^(watch|warmup_ms|silent_standby|link|fault)$/.test(file.name)));
	const rows = settings.map(setting => settingRow(target, setting));
	const sections = [...SECTIONS.map(([title]) => title), READINGS]
		.map(title => ({ title, own: rows.filter((_, index) => sectionOf(settings[index]) === title) }))
		.filter(({ own }) => own.length).map(({ title, own }) => section(target, title, own));
	const hint = make('p', { class: 'quiet' }, 'Settings can be seen and changed while the display is on.');
	let wasReady = true;

	function update()
	{
		const { power, input } = target.displays()[0];
		/* A display that has told its input has warmed up. */
		const isReady = power === 'on' && input !== null;

		set(hint, { hidden: power === 'on' });
		rows.forEach(row => power === 'on' ? row.update() : row.show(null));
		if (isReady && !wasReady)
			sections.forEach(one => one.readAll());
		wasReady = isReady;
	}

	news.addEventListener('connected', () => sections.forEach(one => one.readAll()), { signal });
	news.addEventListener('changed', event => {
		const { name, file, value } = /** @type {CustomEvent} */ (event).detail;

		rows.filter(row => name === target.selection() && row.name === file).forEach(row => row.show(value));
	}, { signal });
	return { element: make('div', {}, hint, ...sections.map(one => one.element)), update };
}
