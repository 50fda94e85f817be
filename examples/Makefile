token: token.c probes.h
	$(CC) $(CFLAGS) -o $@ token.c

# An unchanged probes.h keeps its time, so the depfile is what records the last probing.
probes.h: probes.d ;
probes.d: probes.iffe $(if $(wildcard probes.h),,missing)
	iffe-run -c "$(CC) $(CFLAGS)" -o probes.h --depfile $@ --depfile-target $@ probes.iffe
-include probes.d

.PHONY: missing
