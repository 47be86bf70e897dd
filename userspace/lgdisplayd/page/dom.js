// SPDX-License-Identifier: GPL-2.0-only
/* Making and updating elements. Text only ever becomes a text node, so no label can be markup. */

/**
 * @typedef {Node | string | false | null | undefined} Child
 * @typedef {Record<string, string | number | boolean | ((event: Event) => void)>} Attributes
 * @typedef {{ element: HTMLElement, update: () => void }} Part Something that follows the sets.
 */

const ICONS = {
	alert: 'M12 4 2.5 20h19zM12 10v4M12 17v.1',
	clock: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 7v5l3 2',
	sound: 'M4 9v6h4l5 4V5L8 9zM16.5 9a4 4 0 0 1 0 6M19 6.5a8 8 0 0 1 0 11',
	muted: 'M4 9v6h4l5 4V5L8 9zM16.5 9.5l5 5M21.5 9.5l-5 5',
	up: 'M6 15l6-6 6 6',
	down: 'M6 9l6 6 6-6',
	left: 'M15 6l-6 6 6 6',
	right: 'M9 6l6 6-6 6',
};

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes A function is a listener, and false removes the attribute.
 * @param {Child[]} [children]
 */
export function set(element, attributes, children = [])
{
	for (const [name, value] of Object.entries(attributes)) {
		if (typeof value === 'function')
			element.addEventListener(name, value);
		else if (value === false)
			element.removeAttribute(name);
		else if (element.getAttribute(name) !== String(value))
			element.setAttribute(name, String(value));
	}
	for (const child of children) {
		if (child)
			element.append(child);
	}
	return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} [attributes]
 * @param {Child[]} children
 */
export function make(tag, attributes = {}, ...children)
{
	return set(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function draw(tag, attributes, ...children)
{
	return set(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/** @param {keyof typeof ICONS} name */
export function icon(name)
{
	return draw('svg', { class: 'icon', viewBox: '0 0 24 24', 'aria-hidden': 'true' },
		draw('path', { d: ICONS[name] }));
}

/**
 * A screen reader repeats text that is set again, so the same text is left alone.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text)
{
	if (element.textContent !== text)
		element.textContent = text;
}

/**
 * Moves only what is out of place, since an element that is moved loses the keyboard's focus.
 * @param {Element} parent
 * @param {Element[]} children
 */
export function arrange(parent, children)
{
	const wanted = new Set(children);

	for (const child of [...parent.children]) {
		if (!wanted.has(child))
			child.remove();
	}
	children.forEach((child, index) => {
		if (parent.children[index] !== child)
			parent.insertBefore(child, parent.children[index] || null);
	});
}

/**
 * @param {string} title
 * @param {Child[]} children
 */
export function panel(title, ...children)
{
	return make('section', { class: 'panel' }, make('h2', {}, title), ...children);
}

/** @param {string} title */
export function heading(title)
{
	return make('h1', { tabindex: -1 }, title);
}
