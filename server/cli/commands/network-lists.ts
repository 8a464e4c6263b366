import { formatNumber } from "../../../shared/wording.ts";
import { withDatabase } from "../database.ts";
import { addAnswerFlags, printAnswer } from "../output/answer.ts";
import { alignTable, type Column } from "../output/layout.ts";
import { localTime } from "../output/wording.ts";
import { type CommandDefinition, NETWORK_ARGUMENT } from "./definition.ts";

const numeric = (label: string): Column => ({ label, align: "right" });

export const list: CommandDefinition = {
  name: "list",
  summary: "The saved networks, newest first",
  define(command) {
    command.option("--search <text>", "Part of the name, in any letter case");
    addAnswerFlags(command).action(({ search }: { search?: string }) =>
      withDatabase(command, ({ networks }) => {
        const page = networks.list({ search });
        const columns = [
          numeric("Id"),
          { label: "Name" },
          ...["Nodes", "Links", "Revision"].map(numeric),
          { label: "Changed" },
        ];
        const rows = page.items.map(({ id, name, nodes, links, revision, updatedAt }) => [
          String(id),
          name,
          ...[nodes, links, revision].map(formatNumber),
          localTime(updatedAt),
        ]);
        const none = search
          ? "No saved network has that in its name."
          : 'No networks are saved yet. "cutplan import FILE" saves one.';
        return printAnswer(command, page, rows.length > 0 ? alignTable(columns, rows) : [none]);
      }),
    );
  },
};

export const revisions: CommandDefinition = {
  name: "revisions",
  summary: "A saved network's revisions, newest first",
  define(command) {
    addAnswerFlags(command.argument(...NETWORK_ARGUMENT)).action((reference: string) =>
      withDatabase(command, (workspace) => {
        const page = workspace.revisions.list(workspace.networks.find(reference).id);
        const columns = [
          ...["Revision", "Nodes", "Links"].map(numeric),
          { label: "Saved" },
          { label: "Change" },
        ];
        const rows = page.items.map(({ revision, nodes, links, createdAt, message, solveId }) => [
          ...[revision, nodes, links].map(formatNumber),
          localTime(createdAt),
          solveId === null ? message : `${message} (solve ${solveId})`,
        ]);
        return printAnswer(command, page, alignTable(columns, rows));
      }),
    );
  },
};
