/* SPDX-License-Identifier: GPL-2.0-only */
/* Circular lists with the kernel's names, for a build on the host. */
#ifndef LIST_SHIM_H
#define LIST_SHIM_H

#include <stdbool.h>
#include <stddef.h>

#define container_of(pointer, type, member) ((type *)((char *)(pointer)-offsetof(type, member)))

struct list_head {
	struct list_head *next, *prev;
};

static inline void INIT_LIST_HEAD(struct list_head *list)
{
	*list = (struct list_head){ list, list };
}

static inline bool list_empty(const struct list_head *list)
{
	return list->next == list;
}

static inline bool list_is_first(const struct list_head *node, const struct list_head *list)
{
	return list->next == node;
}

static inline void list_add(struct list_head *node, struct list_head *after)
{
	*node = (struct list_head){ .next = after->next, .prev = after };
	node->next->prev = node;
	after->next = node;
}

static inline void list_add_tail(struct list_head *node, struct list_head *list)
{
	list_add(node, list->prev);
}

/* A node that is used after this crashes the test. */
static inline void list_del(struct list_head *node)
{
	node->prev->next = node->next;
	node->next->prev = node->prev;
	*node = (struct list_head){ NULL, NULL };
}

static inline void list_del_init(struct list_head *node)
{
	list_del(node);
	INIT_LIST_HEAD(node);
}

static inline void list_move(struct list_head *node, struct list_head *list)
{
	list_del(node);
	list_add(node, list);
}

static inline void list_move_tail(struct list_head *node, struct list_head *list)
{
	list_del(node);
	list_add_tail(node, list);
}

#define list_owner(node, entry, member) container_of(node, typeof(*(entry)), member)
#define list_prev_entry(entry, member) list_owner((entry)->member.prev, entry, member)

#define list_walk(entry, list, member, way)                                                \
	for ((entry) = list_owner((list)->way, entry, member); &(entry)->member != (list); \
	     (entry) = list_owner((entry)->member.way, entry, member))

#define list_for_each_entry(entry, list, member) list_walk(entry, list, member, next)
#define list_for_each_entry_reverse(entry, list, member) list_walk(entry, list, member, prev)

#define list_for_each_entry_safe(entry, following, list, member)            \
	for ((entry) = list_owner((list)->next, entry, member);             \
	     (following) = list_owner((entry)->member.next, entry, member), \
	    &(entry)->member != (list);                                     \
	     (entry) = (following))

#endif
