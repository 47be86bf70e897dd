// SPDX-License-Identifier: GPL-2.0-only
/* The server's names, put into plain words for staff. */
import { known, localNow, localTime, Problem } from './server.js';

/** @typedef {import('./server.js').Display} Display */

/** @type {Record<string, string>} */
const TROUBLES = {
	missing: 'Not connected. Check its adapter.',
	no_reply: 'Does not answer. Check its power and its cable.',
	garbage: 'Its answers are garbled. Check its cable.',
	dark: 'Dark, but the schedule wants it lit.',
	no_signal: 'No picture is coming in. Check the player.',
	overheat: 'Too hot.',
	lamp: 'Its backlight has failed.',
	fan: 'Its fan has failed.',
	temperature_sensor: 'Its temperature sensor has failed.',
	av_board: 'Its video board has failed.',
	ac_down: 'It has lost mains power.',
	'5v_down': 'Its power supply has failed.',
};

/** @type {Record<string, string>} */
const REASONS = {
	no_reply: 'The display did not answer.',
	garbage: 'The display\'s answer was garbled.',
	refused: 'The display refused. It may not allow this just now.',
	unsupported: 'The display cannot do this.',
	no_file: 'The display cannot do this.',
	off: 'The display is off.',
	missing: 'The display is not connected.',
	over_limit: 'That is above the highest volume allowed.',
	other_value: 'The display chose another value.',
	busy: 'Too much is going on. Try again.',
	replaced: 'Another change came after this one.',
};

/** @type {Record<string, string>} */
export const CAUSES = {
	missing: 'Not connected',
	no_reply: 'No answer',
	garbage: 'Garbled answers',
	off: 'Switched off',
	blanked: 'Screen blanked',
};

const CAPITALS = /\b(hdmi|dvi|rgb|av|dtv|tv|usb|osd|pip|dpm|ism|ir|hdr|lan|wlan|led|3d|id|pc|pm|dfc|ok|ops|it)\b/g;

/**
 * Such as "HDMI 1" for hdmi1.
 * @param {string | number} name
 */
export function plainName(name)
{
	const text = String(name).replace(/_/g, ' ').replace(/([a-z]{2})(\d)/g, '$1 $2')
		.replace(CAPITALS, word => word.toUpperCase()).replace('displayport', 'DisplayPort');

	return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun)
{
	return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** @param {string} name */
export function labelOf(name)
{
	const display = known.displays.get(name);

	return (display && display.label) || name;
}

/**
 * @param {Display} display
 * @param {string} input
 */
export function inputName(display, input)
{
	const listed = display.inputs.find(one => one.input === input);

	return (listed && listed.label) || plainName(input);
}

/** @param {Display} display */
export function stateOf(display)
{
	if (display.missing)
		return 'Not connected';
	if (display.lit)
		return display.input ? `On · ${inputName(display, display.input)}` : 'On';
	if (display.power === 'on')
		return 'Screen blanked';
	return display.power === 'off' ? 'Off' : 'No answer';
}

/**
 * A display that a person has switched off is no trouble. Its card tells of the override.
 * @param {Display} display
 */
export function troublesOf(display)
{
	return display.trouble
		.filter(word => word !== 'dark' || !display.overridden_files.includes('power'))
		.map(word => TROUBLES[word] || plainName(word));
}

/**
 * @param {Date} time as from localTime()
 * @param {Intl.DateTimeFormatOptions} parts
 */
export function formatTime(time, parts)
{
	return time.toLocaleString('en-GB', { ...parts, timeZone: 'UTC' });
}

/** @param {Date} time */
export function clockOf(time)
{
	return time.toISOString().slice(11, 16);
}

/** @param {Date} time */
export function dayOf(time)
{
	return formatTime(time, { weekday: 'short', day: 'numeric', month: 'short' }).replace(',', '');
}

/**
 * Such as "19:00" today, and otherwise "Tue 5 Jan, 08:00".
 * @param {string} text
 */
export function momentOf(text)
{
	const time = localTime(text);

	return dayOf(time) === dayOf(localNow()) ? clockOf(time) : `${dayOf(time)}, ${clockOf(time)}`;
}

/** @param {number} seconds */
export function durationOf(seconds)
{
	const minutes = Math.floor(seconds / 60);

	if (seconds && !minutes)
		return `${seconds} s`;
	if (minutes < 60)
		return `${minutes} min`;
	return `${Math.floor(minutes / 60)} h` + (minutes % 60 && minutes < 100 * 60 ? ` ${minutes % 60} min` : '');
}

/**
 * Of several displays, it names those that failed.
 * @param {unknown} error
 */
export function failureOf(error)
{
	if (!(error instanceof Problem))
		return String(error);
	const failed = error.results.filter(result => Object.keys(result.reasons).length)
		.map(result => labelOf(result.name));
	const names = failed.slice(0, 3).join(', ') +
		(failed.length > 3 ? ` and ${failed.length - 3} more` : '');

	return (error.results.length > 1 ? `${names}: ` : '') +
		(REASONS[error.reason] || `${error.message}.`);
}
