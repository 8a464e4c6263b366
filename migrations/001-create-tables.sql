-- Times are ISO 8601 in UTC. Bulky values have tables of their own, so that lists read few pages.

CREATE TABLE networks (
  id         INTEGER PRIMARY KEY AUTOINCREMENT,
  name       TEXT NOT NULL,
  revision   INTEGER NOT NULL, -- the newest
  warnings   TEXT NOT NULL,    -- a JSON list, from the import
  created_at TEXT NOT NULL,
  updated_at TEXT NOT NULL
) STRICT;

-- Never changed once written.
CREATE TABLE revisions (
  network_id             INTEGER NOT NULL REFERENCES networks ON DELETE CASCADE,
  revision               INTEGER NOT NULL,
  nodes                  INTEGER NOT NULL,
  links                  INTEGER NOT NULL,
  components             INTEGER NOT NULL,
  links_without_capacity INTEGER NOT NULL,
  unit                   TEXT,
  geographic             INTEGER NOT NULL,
  digest                 TEXT NOT NULL, -- SHA-256 of the content
  message                TEXT NOT NULL,
  solve_id               INTEGER REFERENCES solves, -- whose plan it applies
  created_at             TEXT NOT NULL,
  PRIMARY KEY (network_id, revision)
) STRICT;

CREATE INDEX revisions_by_solve ON revisions (solve_id);

CREATE TABLE revision_contents (
  network_id INTEGER NOT NULL,
  revision   INTEGER NOT NULL,
  content    BLOB NOT NULL, -- see server/store/network-codec.ts
  PRIMARY KEY (network_id, revision),
  FOREIGN KEY (network_id, revision) REFERENCES revisions ON DELETE CASCADE
) STRICT;

-- Both the history and the job table.
CREATE TABLE solves (
  id             INTEGER PRIMARY KEY AUTOINCREMENT,
  network_id     INTEGER NOT NULL,
  revision       INTEGER NOT NULL,
  analysis       TEXT NOT NULL,
  brief_params   TEXT NOT NULL, -- a JSON object of the short parameters
  omitted_params TEXT NOT NULL, -- a JSON list of the others' names
  state          TEXT NOT NULL CHECK (state IN ('queued', 'running', 'done', 'failed', 'cancelled')),
  crashes        INTEGER NOT NULL DEFAULT 0, -- how often its thread or process died under it
  status         TEXT,
  headline       TEXT,
  error          TEXT,
  error_code     TEXT,
  recorded       INTEGER NOT NULL,
  version        TEXT NOT NULL,
  created_at     TEXT NOT NULL,
  started_at     TEXT,
  finished_at    TEXT,
  note           TEXT NOT NULL,
  FOREIGN KEY (network_id, revision) REFERENCES revisions ON DELETE CASCADE
) STRICT;

-- Each of these holds every column that the history filters on, so no filter reads a row in vain.
CREATE INDEX solves_by_network ON solves (network_id, id, recorded, analysis, state);
CREATE INDEX solves_by_analysis ON solves (analysis, id, recorded, network_id, state);
CREATE INDEX solves_by_state ON solves (state, id, recorded, network_id, analysis);

CREATE INDEX solves_by_revision ON solves (network_id, revision);
CREATE INDEX unrecorded_solves ON solves (id) WHERE recorded = 0;

CREATE TABLE solve_params (
  solve_id INTEGER PRIMARY KEY REFERENCES solves ON DELETE CASCADE,
  params   TEXT NOT NULL -- JSON, whole and as given
) STRICT;

CREATE TABLE solve_outcomes (
  solve_id INTEGER PRIMARY KEY REFERENCES solves ON DELETE CASCADE,
  outcome  BLOB NOT NULL -- gzipped JSON
) STRICT;
