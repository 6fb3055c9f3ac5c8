LLSTR ?= llstr
CPPFLAGS += -Iinclude -DMAILBOX_CAPACITY=2
CFLAGS += -O2 -Wall -pthread

libmailbox.a: src/mailbox.o
	$(AR) rcs $@ $^

.PHONY: verify
verify: src/mailbox.c tests/check_mailbox.c
	$(LLSTR) $(CPPFLAGS) $(CFLAGS) --entry='check_*' --races=error --leaks --timeout=5m $^
