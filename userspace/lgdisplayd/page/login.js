// SPDX-License-Identifier: GPL-2.0-only
/* The login form. It stands alone, since a stranger is given none of the page's other scripts. */
const form = /** @type {HTMLFormElement} */ (document.querySelector('form'));
const button = /** @type {HTMLButtonElement} */ (form.querySelector('button'));
const error = /** @type {HTMLElement} */ (form.querySelector('.error'));

function enter()
{
	location.replace('./' + location.hash);
}

/** @returns {Promise<string>} what went wrong, or nothing */
async function logIn()
{
	const body = JSON.stringify(Object.fromEntries(new FormData(form)));
	const response = await fetch('api/v1/session', { method: 'POST', body });

	if (!response.ok) {
		const { detail } = await response.json();

		return `${detail[0].toUpperCase()}${detail.slice(1)}.`;
	}
	return (await fetch('api/v1/session')).ok ? '' : 'Allow cookies for this site, and try again.';
}

form.addEventListener('submit', async event => {
	event.preventDefault();
	if (button.hasAttribute('aria-busy'))
		return;
	error.textContent = '';
	button.setAttribute('aria-busy', 'true');
	error.textContent = await logIn().catch(() => 'The server cannot be reached.');
	button.removeAttribute('aria-busy');
	if (!error.textContent)
		enter();
});

/* A link from another site comes without the cookie, so the visitor may be logged in after all. */
fetch('api/v1/session').then(response => response.ok && enter(), () => {});
