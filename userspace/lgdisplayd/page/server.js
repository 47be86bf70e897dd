// SPDX-License-Identifier: GPL-2.0-only
/* All that the page knows, and its one way to the server. openapi.json describes the answers. */

/**
 * @typedef {object} Display
 * @property {string} name
 * @property {string | null} label
 * @property {number} set_id
 * @property {string} profile
 * @property {string | null} device
 * @property {string[]} groups
 * @property {string | null} power
 * @property {boolean | null} lit
 * @property {string | null} input
 * @property {{ input: string, label: string | null }[]} inputs
 * @property {number | null} volume
 * @property {number | null} volume_max
 * @property {string | null} mute
 * @property {number | null} temperature
 * @property {number | null} elapsed_hours
 * @property {string | null} model_name
 * @property {string | null} serial_number
 * @property {string | null} firmware_version
 * @property {string[]} controls
 * @property {string[]} trouble
 * @property {boolean} missing
 * @property {boolean} starting
 * @property {string | null} schedule
 * @property {Record<string, string | number>} wanted
 * @property {string[]} overridden_files
 * @property {string | null} next_change
 * @property {string[]} next_scenes
 * @property {{ name: string, columns: number, rows: number, tile: number } | null} wall
 */

const GATHER_MS = 30;
const RETRY_MS = 2000;
/* The server sends something every 15 s. */
const SILENCE_MS = 40000;
/* How long a write waits to hear what it has changed. */
const SETTLE_MS = 400;

export const known = {
	/** @type {Map<string, Display>} */
	displays: new Map(),
	/** @type {string[]} */
	scenes: [],
	account: { name: '', role: 'viewer' },
	isConnected: false,
	/* Not just hidden, or about to connect. */
	isLost: false,
	/* From this device's clock to the displays' local time. */
	clockOffsetMs: 0,
};

/* "update" follows any news. "changed" has one file's new value. Before "connected", some were missed. */
export const news = new EventTarget();

/* For the requests that would otherwise hang on a dead connection, and arrive much later. */
let connection = new AbortController();

export class Problem extends Error {
	/** @param {{ detail: string, reason: string, results?: any[] }} problem */
	constructor(problem)
	{
		super(problem.detail);
		this.reason = problem.reason;
		this.results = problem.results || [];
	}
}

/**
 * Gives the answer's JSON or text, or throws a Problem.
 * @param {string} path
 * @param {RequestInit} [options]
 * @returns {Promise<any>}
 */
export async function ask(path, options)
{
	const unreachable = () => {
		throw new Problem({ reason: 'unreachable', detail: 'The server cannot be reached' });
	};
	const response = await fetch(`api/v1/${path}`, { signal: connection.signal, ...options }).catch(unreachable);
	const isJson = /json/.test(response.headers.get('Content-Type') || '');
	const body = await (isJson ? response.json() : response.text()).catch(unreachable);

	if (response.status === 401)
		location.replace('login.html' + location.hash);
	if (response.ok)
		return body;
	if (!isJson)
		unreachable();
	throw new Problem(body);
}

/**
 * As ask(), but it then waits for the news of the change, so that the old value does not flash.
 * @param {string} path
 * @param {Record<string, string>} [values]
 */
export async function change(path, values)
{
	await ask(path, { method: 'POST', body: values && JSON.stringify(values) });
	await new Promise(resolve => {
		news.addEventListener('update', resolve, { once: true });
		setTimeout(resolve, SETTLE_MS);
	});
}

export function mayChange()
{
	return known.isConnected && known.account.role === 'operator';
}

/**
 * Times are shown as the clock by the displays has them, wherever the reader is. So that time is
 * kept in a Date as if it were UTC.
 * @param {string} text such as 2027-01-04T08:00:00+0100
 */
export function localTime(text)
{
	return new Date(`${text.slice(0, 19)}Z`);
}

export function localNow()
{
	return new Date(Date.now() + known.clockOffsetMs);
}

/** @type {EventSource | undefined} */
let stream;
let gathering = 0, timer = 0, attempt = 0;

function announce()
{
	gathering = gathering || window.setTimeout(() => {
		gathering = 0;
		news.dispatchEvent(new Event('update'));
	}, GATHER_MS);
}

function hangUp()
{
	attempt++;
	clearTimeout(timer);
	if (stream)
		stream.close();
	known.isConnected = false;
	announce();
}

function lose()
{
	hangUp();
	known.isLost = true;
	connection.abort();
	connection = new AbortController();
	timer = window.setTimeout(connect, RETRY_MS);
}

function expectNews()
{
	clearTimeout(timer);
	timer = window.setTimeout(lose, SILENCE_MS);
}

async function loadScenes()
{
	/** @type {{ name: string }[]} */
	const scenes = await ask('scenes');

	known.scenes = scenes.map(scene => scene.name).filter(name => name !== 'on' && name !== 'off');
}

/** @type {Record<string, (data: any) => void>} */
const takers = {
	/** @param {Display[]} displays */
	state(displays) {
		/* A broadcast set has nothing to show. */
		known.displays = new Map(displays.filter(one => one.set_id).map(one => [one.name, one]));
		if (!known.isConnected)
			news.dispatchEvent(new Event('connected'));
		known.isConnected = true;
		known.isLost = false;
		announce();
	},
	/** @param {Display} display */
	status(display) {
		if (display.set_id)
			known.displays.set(display.name, display);
		announce();
	},
	message: detail => news.dispatchEvent(new CustomEvent('changed', { detail })),
	ping() {},
};

/* A browser has only six connections to a server, and a hidden page should cause no polling. */
export async function connect()
{
	hangUp();
	if (document.hidden)
		return;
	expectNews();
	const own = attempt;
	const answers = await Promise.all([ask('session'), loadScenes()]).catch(() => null);

	if (own !== attempt)
		return;
	if (!answers) {
		lose();
		return;
	}
	known.account = answers[0];
	known.clockOffsetMs = localTime(answers[0].time).getTime() - Date.now();
	stream = new EventSource('api/v1/events');
	stream.onerror = lose;
	for (const [name, take] of Object.entries(takers)) {
		stream.addEventListener(name, event => {
			expectNews();
			take(JSON.parse(/** @type {MessageEvent} */ (event).data));
		});
	}
}

document.addEventListener('visibilitychange', connect);
