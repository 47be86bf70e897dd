// SPDX-License-Identifier: GPL-2.0-only
/* The port that a command line names, with what its file and the options say. */
#include <string.h>
#include <unistd.h>

#include "lgctl/setup/parts.h"
#include "port/record.h"

static void merge_section(struct config *into, struct section *section, const struct section *from)
{
	for (enum key key = 0; key < KEY_COUNT; key++) {
		if (from->settings[key].text && key != KEY_USB_ID)
			config_put(into, section, key, from->settings[key].text);
	}
}

static void merge(struct config *into, const struct config *from)
{
	merge_section(into, &into->port, &from->port);
	for_each_set(from, id)
		merge_section(into, config_declare(into, id), from->sets[id]);
}

static int compare_ttys(const void *a, const void *b)
{
	return strverscmp(((const struct adapter *)a)->tty, ((const struct adapter *)b)->tty);
}

static void say_which_ports_exist(void)
{
	size_t count;
	struct adapter *adapters __free(memory) = find_adapters(&count);
	char *list __free(memory) = NULL;

	qsort(adapters, count, sizeof(*adapters), compare_ttys);
	for (size_t i = 0; i < count; i++)
		text_add(&list, " %s", adapters[i].tty);
	say("this machine has %s%s", list ? "these serial ports:" : "no serial port", list ?: "");
}

static int find_adapter(const char *device, struct adapter *adapter)
{
	int result = say_fault(adapter_at(device, adapter));

	if (result && access(device, F_OK) && !strpbrk(basename(device), ".:"))
		say_which_ports_exist();
	return result;
}

int find_target(struct target *target, struct bindings *bindings, const struct config *request)
{
	const char *device = port_value(request, KEY_DEVICE);

	*target = (struct target){ bindings, .config.detects_profiles = request->detects_profiles };
	if (!device)
		target->file = binding_with(bindings, KEY_USB_ID, port_value(request, KEY_USB_ID));
	else if (network_device(request))
		target->file = binding_with(bindings, KEY_DEVICE, device);
	else if (find_adapter(device, &target->adapter))
		return -1;
	else
		target->file = binding_of_adapter(bindings, &target->adapter);

	if (target->file && !target->file->error)
		merge(&target->config, target->file);
	merge(&target->config, request);
	if (!device)
		config_put(&target->config, &target->config.port, KEY_USB_ID,
			   port_value(request, KEY_USB_ID));
	return config_validate(&target->config) ? 0 : fail("%s", target->config.error);
}

char *target_unit(const struct target *target, const char *file)
{
	return *target->adapter.tty ? port_unit(target->adapter.tty) : network_unit(file);
}

bool target_port(const struct target *target, char port[TTY_NAME_SIZE])
{
	const char *url = network_device(&target->config);
	const struct port_facts *bridge = url ? port_with_url(target->bindings, url) : NULL;

	memcpy(port, bridge ? bridge->name : target->adapter.tty, TTY_NAME_SIZE);
	return *port && attachment_of(port);
}
