/* SPDX-License-Identifier: GPL-2.0-only */
/* Debian's mosquitto and its clients on the guest's loopback, and lgmqtt beside them. */
#ifndef RIG_BROKER_H
#define RIG_BROKER_H

#include "rig.h"

#define BROKER_URL "mqtt://127.0.0.1"
#define LGMQTT_LOG "/tmp/lgmqtt.log"
/* What lgmqtt's topics begin with. */
#define OURS "lgdisplay/pi/"

struct broker {
	pid_t pid, listener_pid, lgmqtt_pid;
};

/* Anyone may use port 1883. @more is further lines of mosquitto.conf. */
void broker_start(struct broker *broker, const char *more);
/* Records every message from now on, for the calls below. */
void broker_listen(struct broker *broker);
void broker_stop(struct broker *broker);

/* As host "pi", with its messages in LGMQTT_LOG. */
void lgmqtt_start(struct broker *broker, const char *arguments);
/* Returns its exit status. */
int lgmqtt_stop(struct broker *broker, int signal);

/* With mosquitto_pub's further options. */
void publish(const char *topic, const char *options);
/* The payloads heard on the topic, each followed by |. */
const char *heard(const char *topic);
/* Waits until the last one matches the glob @pattern. */
bool comes_to(const char *topic, const char *pattern);
/* "TOPIC PAYLOAD" lines of what the broker retains. */
const char *retained(const char *filter);

#endif
