BEGIN TRANSACTION;
CREATE TABLE about (
	schema_version INTEGER NOT NULL, 
	identity TEXT NOT NULL, 
	revision INTEGER NOT NULL, 
	updated TEXT
);
INSERT INTO "about" VALUES(1,'65a72184666751b36a5fe72faf304e76',2,'2026-12-18T05:07:00.189035+00:00');
CREATE TABLE audits (
	id INTEGER NOT NULL, 
	target_id INTEGER NOT NULL, 
	time TEXT NOT NULL, 
	tool_version TEXT NOT NULL, 
	cause TEXT NOT NULL, 
	inputs TEXT, 
	PRIMARY KEY (id), 
	FOREIGN KEY(target_id) REFERENCES targets (id)
);
INSERT INTO "audits" VALUES(1,1,'2026-12-18T05:06:59.540440+00:00','0.1.0','first audit','{"statement":"1f89415d9a1d7edf6a81fe93","terms":"17180e7af1886e3a80a801aa5dc03a36d770e3cd7889707dee2711bba6ff5435","references":{},"tool":"0.1.0+c25938122882","plugins":"5f8986f7e04ec5ec","provers":[],"minimal":true,"limits":{}}');
INSERT INTO "audits" VALUES(2,1,'2026-12-18T05:07:00.189035+00:00','0.1.0','the spec changed','{"statement":"9cb398afe8b7a7ea8f3203d3","terms":"17180e7af1886e3a80a801aa5dc03a36d770e3cd7889707dee2711bba6ff5435","references":{},"tool":"0.1.0+c25938122882","plugins":"5f8986f7e04ec5ec","provers":[],"minimal":true,"limits":{}}');
CREATE TABLE changes (
	id INTEGER NOT NULL, 
	target_id INTEGER NOT NULL, 
	audit_id INTEGER, 
	time TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	text TEXT NOT NULL, 
	claim TEXT, 
	"before" TEXT, 
	"after" TEXT, 
	PRIMARY KEY (id), 
	FOREIGN KEY(target_id) REFERENCES targets (id), 
	FOREIGN KEY(audit_id) REFERENCES audits (id)
);
INSERT INTO "changes" VALUES(1,1,1,'2026-12-18T05:06:59.540440+00:00','new','First audit: proved.','a(n) = 2*a(n-1) for n > 0',NULL,'proved');
INSERT INTO "changes" VALUES(2,1,2,'2026-12-18T05:07:00.189035+00:00','edited','The conjecture was edited. It read: a(n) = 2*a(n-1) for n > 0','a(n) = 3*a(n-1) for n > 0','proved','refuted');
INSERT INTO "changes" VALUES(3,1,2,'2026-12-18T05:07:00.189035+00:00','verdict','The verdict changed from proved to refuted at n = 1.','a(n) = 3*a(n-1) for n > 0','proved','refuted');
CREATE TABLE results (
	audit_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	claim TEXT NOT NULL, 
	verdict TEXT NOT NULL, 
	terms_source TEXT, 
	terms_sha256 TEXT, 
	summary TEXT NOT NULL, 
	evidence TEXT NOT NULL, 
	PRIMARY KEY (audit_id, position), 
	FOREIGN KEY(audit_id) REFERENCES audits (id)
);
INSERT INTO "results" VALUES(1,0,'a(n) = 2*a(n-1) for n > 0','proved','spec','17180e7af1886e3a80a801aa5dc03a36d770e3cd7889707dee2711bba6ff5435','{"sequence":"doubling","kind":"recurrence","holds_from":1,"checked_to":13,"premise":"a(n) = 2^n","basis":"given","prover":"closed-form","seconds":0.0353,"formula":"a(n) = 2*a(n - 1)","known_to":7,"checks":["The premise reproduces the known terms for n = 0..7.","The summand u(n) satisfies u(n) - 2*u(n - 1) = 0: proved, and checked for n = 0..200.","The kernel verified the symbolic identities and the initial values.","The claim holds on the terms for n = 1..13; past n = 7 the terms come from the premise."]}','{"steps":[{"text":"The premise says that","formulas":["a(n) = 2^n"]},{"text":"Up to a constant factor, a(n) is","formulas":["u(n) = 2^n"]},{"text":"Comparing neighbouring values shows that for large n","formulas":["u(n) - 2*u(n - 1) = 0"]},{"text":"Put u for a in the claim, and divide by the first term that is not zero. What is left is an identity of rational functions:","formulas":["0 = 0"]},{"text":"The argument holds as it stands from n = 1 on.","formulas":[]}],"profile":[[0,0.301],[1,0.477],[2,0.699],[3,0.954],[4,1.23],[5,1.519],[6,1.813],[7,2.111]],"certificate":{"format":"auditor-certificate","version":1,"sequence":"doubling","verdict":"proved","holds_from":1,"counterexample":null,"claim":{"text":"a(n) = 2*a(n-1) for n > 0","reading":{}},"premise":{"text":"a(n) = 2^n","reading":{},"start":null,"counting":false,"line":null,"offset":0,"terms":["1","2","4","8","16","32","64","128"]},"references":{},"proof":{"recurrences":{},"telescopers":{},"multipliers":[[["1"]]],"summands":[[["1"],["-2"]]],"instance":null}}}');
INSERT INTO "results" VALUES(2,0,'a(n) = 3*a(n-1) for n > 0','refuted','spec','17180e7af1886e3a80a801aa5dc03a36d770e3cd7889707dee2711bba6ff5435','{"sequence":"doubling","kind":"recurrence","reason":"It fails at n = 1, on known terms.","counterexample":1,"checked_to":7,"seconds":0.0371,"formula":"a(n) = 3*a(n - 1)","known_to":7,"sides":["2","3"],"repair":{"statement":"3*a(n)/2 - 3*a(n - 1) = 0 for n >= 1","change":"the coefficient of a(n) changed","proved":true,"holds_from":1,"certificate":null}}','{"profile":[[0,0.301],[1,0.477],[2,0.699],[3,0.954],[4,1.23],[5,1.519],[6,1.813],[7,2.111]],"failures":[1,2,3,4,5,6,7],"certificate":{"format":"auditor-certificate","version":1,"sequence":"doubling","verdict":"refuted","holds_from":null,"counterexample":1,"claim":{"text":"a(n) = 3*a(n-1) for n > 0","reading":{}},"premise":{"text":null,"reading":{},"start":null,"counting":false,"line":null,"offset":0,"terms":["1","2","4","8","16","32","64","128"]},"references":{},"proof":null},"repair":{"statement":"3*a(n)/2 - 3*a(n - 1) = 0 for n >= 1","change":"the coefficient of a(n) changed","proved":true,"holds_from":1,"certificate":{"format":"auditor-certificate","version":1,"sequence":"doubling","verdict":"proved","holds_from":1,"counterexample":null,"claim":{"text":"3*a(n)/2 - 3*a(n - 1) = 0 for n >= 1","reading":{}},"premise":{"text":"a(n) = 2^n","reading":{},"start":null,"counting":false,"line":null,"offset":0,"terms":["1","2","4","8","16","32","64","128"]},"references":{},"proof":{"recurrences":{},"telescopers":{},"multipliers":[[["1"]]],"summands":[[["1"],["-2"]]],"instance":null}}}}');
CREATE TABLE runs (
	id INTEGER NOT NULL, 
	command TEXT NOT NULL, 
	tool_version TEXT NOT NULL, 
	started TEXT NOT NULL, 
	finished TEXT, 
	PRIMARY KEY (id)
);
INSERT INTO "runs" VALUES(1,'run','0.1.0','2026-12-18T05:06:59.451159+00:00','2026-12-18T05:06:59.545557+00:00');
INSERT INTO "runs" VALUES(2,'run','0.1.0','2026-12-18T05:07:00.102869+00:00','2026-12-18T05:07:00.193656+00:00');
CREATE TABLE sketches (
	target_id INTEGER NOT NULL, 
	sketch BLOB NOT NULL, 
	PRIMARY KEY (target_id), 
	FOREIGN KEY(target_id) REFERENCES targets (id)
);
INSERT INTO "sketches" VALUES(1,X'300A01000200040008001000200040008000');
CREATE TABLE targets (
	id INTEGER NOT NULL, 
	"key" TEXT, 
	sequence TEXT NOT NULL, 
	spec TEXT, 
	address TEXT NOT NULL, 
	audit_id INTEGER, 
	stamp TEXT, 
	terms_source TEXT, 
	terms_note TEXT, 
	checked TEXT NOT NULL, 
	unreached_since TEXT, 
	unreached_why TEXT, 
	revision INTEGER NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE ("key")
);
INSERT INTO "targets" VALUES(1,'spec:d.yaml','doubling','d.yaml','["spec", "d.yaml", null]',2,NULL,'spec',NULL,'2026-12-18T05:07:00.189035+00:00',NULL,NULL,2);
CREATE TABLE visits (
	audit_id INTEGER NOT NULL, 
	run_id INTEGER NOT NULL, 
	terms_source TEXT, 
	PRIMARY KEY (audit_id, run_id), 
	FOREIGN KEY(audit_id) REFERENCES audits (id), 
	FOREIGN KEY(run_id) REFERENCES runs (id)
)
 WITHOUT ROWID

;
INSERT INTO "visits" VALUES(1,1,'spec');
INSERT INTO "visits" VALUES(2,2,'spec');
CREATE INDEX ix_targets_revision ON targets (revision);
CREATE INDEX ix_targets_sequence ON targets (sequence);
CREATE INDEX ix_audits_target_id ON audits (target_id);
CREATE INDEX ix_changes_target_id ON changes (target_id);
COMMIT;
