// SPDX-License-Identifier: GPL-2.0-only
/*
 * lgbridge shows a display on the network in sysfs. It puts the driver on a pty, as lgattach does
 * on a serial port, and relays the frames. This file has the options and the order of starting up.
 */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>

#include "base/service.h"
#include "base/text.h"
#include "lgbridge/events.h"
#include "lgbridge/keycode.h"
#include "lgbridge/mac.h"
#include "lgbridge/privilege.h"
#include "lgbridge/relay.h"
#include "lgbridge/transcribe.h"
#include "port/attach.h"
#include "port/options.h"

#define DEFAULT_WAKE_ADDRESS "255.255.255.255"
/* Some TVs open their port only 40 s after Wake-on-LAN. */
#define WAKE_WARMUP_MS "60000"

static const char help[] =
	"Usage: lgbridge [OPTION]... URL\n"
	"       lgbridge --config FILE [--check]\n"
	"Show an LG display on the network in /sys/class/lgdisplay, until stopped.\n"
	"\n"
	"  tcp://HOST[:PORT]       signage, or a serial server; with no --set, IDs 1-99 are scanned\n"
	"  ip://HOST[:PORT]        a TV with IP control. The port is 9761 unless given\n"
	"\n" SET_OPTIONS_HELP KEY_OPTIONS_HELP NETWORK_OPTIONS_HELP
	"      --ask-mac           print the MAC address of a TV that is on, and exit\n"
	"      --transcribe        print what a TV answers to each query, and exit\n" RUN_OPTIONS_HELP
	"\n"
	"Example: sudo lgbridge --background --mac a8:23:fe:01:02:03 \\\n"
	"           --keycode-file /etc/lgdisplay/tv.keycode ip://192.0.2.7\n";

static unsigned int word_set_id(struct config *config)
{
	unsigned int only = 0;

	if (!config_set_count(config))
		config_declare(config, 1);
	for_each_set(config, id)
		only = id;
	return only;
}

static const struct wake_target *wake_target(const struct config *config)
{
	static struct wake_target target;

	if (!port_value(config, KEY_MAC))
		return NULL;
	parse_mac(port_value(config, KEY_MAC), target.mac);
	parse_address(port_value(config, KEY_WAKE_ADDRESS) ?: DEFAULT_WAKE_ADDRESS, WAKE_PORT,
		      &target.address);
	return &target;
}

/* Two bridges would take the display from each other. With /run read-only, there is no check. */
static int claim(const struct address *address)
{
	char *name __free(memory) = lower(address_text(address));
	char *path __free(memory) = text_of("/run/lgbridge-%s.lock", name);
	int fd = open(path, O_RDONLY | O_CREAT | O_CLOEXEC, 0600), result = 0;

	if (fd >= 0 && flock(fd, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK)
		result =
			fail("another lgbridge has %s: stop it first ('lgctl list' shows its sets)",
			     name);
	return result;
}

static int serve(struct relay *relay, const struct address *address, struct config *config)
{
	struct declarer declarer;
	int error;

	if (declarer_fork(&declarer, relay->line, config))
		return -1;
	error = drop_privileges() || events_init() ||
		events_watch(relay->line->master, FROM_DRIVER) ||
		events_watch(declarer.lifeline, FROM_DECLARER) || relay_init(relay, address);
	if (!error) {
		/* The driver asks a new set for its power at once, so connect first. */
		relay_start(relay);
		if (!stop_requested())
			declarer_go(&declarer);
		relay_run(relay);
	}
	if (declarer_finish(&declarer) || error)
		return stop_requested() ? 0 : -1;
	service_ready();
	relay_run(relay);
	return 0;
}

static int ask_mac(const struct address *address, const struct cipher *cipher)
{
	if (!cipher)
		usage_error("only a TV with a keycode tells its MAC: use ip:// and --keycode-file");
	signal(SIGPIPE, SIG_IGN);
	if (claim(address) || drop_privileges() || print_mac(address, cipher))
		return EXIT_FAILURE;
	return finish_output(EXIT_SUCCESS);
}

/* This only reads, so it may run beside the bridge that has the TV. */
static int transcribe(const struct url *url, const struct cipher *cipher)
{
	if (url->scheme != URL_IP)
		usage_error("--transcribe is for a TV on ip://");
	signal(SIGPIPE, SIG_IGN);
	if (drop_privileges() || print_transcript(&url->address, cipher))
		return EXIT_FAILURE;
	return finish_output(EXIT_SUCCESS);
}

int main(int argc, char **argv)
{
	static struct options options;
	static struct cipher cipher;
	static struct line line;
	static struct relay relay = { .line = &line };
	struct config *config = &options.config;
	const char *keycode_file;
	int discipline, error;
	struct url url;

	parse_options(&options, argc, argv, NETWORK_DEVICE, help);
	parse_url(port_value(config, KEY_DEVICE), &url);
	keycode_file = port_value(config, KEY_KEYCODE_FILE);
	relay.waking.target = wake_target(config);
	if (relay.waking.target && !port_value(config, KEY_WARMUP_MS))
		config_put(config, &config->port, KEY_WARMUP_MS, WAKE_WARMUP_MS);
	if (url.scheme == URL_IP)
		relay.word_set_id = word_set_id(config);

	if (keycode_file && keycode_load(keycode_file, &cipher))
		return EXIT_FAILURE;
	relay.cipher = keycode_file ? &cipher : NULL;
	if (options.ask_mac)
		return ask_mac(&url.address, relay.cipher);
	if (options.transcribe)
		return transcribe(&url, relay.cipher);
	if (service_begin(options.line.background))
		return EXIT_FAILURE;
	discipline = require_discipline();
	if (discipline < 0 || claim(&url.address) || line_open(&line, discipline))
		return EXIT_FAILURE;
	if (relay.cipher)
		line_offer_apps(&line);
	error = serve(&relay, &url.address, config);
	line_close(&line);
	return error ? EXIT_FAILURE : EXIT_SUCCESS;
}
