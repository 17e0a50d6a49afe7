import { Option, type OptionValues } from "commander";
import type { Terminal } from "../../support/terminal/terminal.js";
import * as options from "./options.js";

export interface CommandModule {
  /** Returns the exit code. `flags` has what the entry's options declare. */
  run(args: string[], flags: OptionValues, terminal: Terminal): Promise<number>;
}

export interface CommandEntry {
  syntax: string;
  description: string;
  isDefault?: boolean;
  options: Option[];
  examples: string[];
  /** A command's code is loaded only when it runs. */
  load(): Promise<CommandModule>;
}

const modelOptions: Option[] = [...options.reading, ...options.reporting, ...options.model];

const INIT_SETTINGS = ["package", "hibernate", "database", "jacksonVersion"];
const initOptions: Option[] = [
  ...options.model.filter((each) => INIT_SETTINGS.includes(each.attributeName())),
  new Option("-y, --yes", "ask nothing, and take what the project's files say"),
];

export const COMMANDS: CommandEntry[] = [
  {
    syntax: "generate [inputs...]",
    description: "write mappings (the default command)",
    isDefault: true,
    options: [...options.generate, ...modelOptions],
    examples: [
      'hbmgen "src/model/**/*.ts"',
      "hbmgen src/model -f hbm -f java --package com.acme -d generated",
      "hbmgen target/classes -f orm -o src/main/resources/META-INF/orm.xml",
      'hbmgen domain.jar --classpath "lib/*" -d mappings --check',
    ],
    load: () => import("./commands/generate.js"),
  },
  {
    syntax: "init [inputs...]",
    description: "look at the project, and write its first config",
    options: initOptions,
    examples: ["hbmgen init", "hbmgen init src/model --package com.acme.model --database postgresql --yes"],
    load: () => import("./commands/init.js"),
  },
  {
    syntax: "schema [inputs...]",
    description: "write one JSON Schema per type, to check in",
    options: [...options.schema, ...options.reading, ...options.reporting],
    examples: ["hbmgen schema src/model -d schemas", "hbmgen schema src/model -d schemas --check"],
    load: () => import("./commands/schema.js"),
  },
  {
    syntax: "annotate [inputs...]",
    description: "put JPA's annotations into Java sources, in place of their hbm.xml",
    options: [...options.annotate, ...modelOptions],
    examples: ["hbmgen annotate src/main --hibernate 5 --type Order", "hbmgen annotate src/main --write"],
    load: () => import("./commands/annotate.js"),
  },
  {
    syntax: "explain [inputs...]",
    description: "show each decision, its rule, and the setting that changes it",
    options: [...options.explain, ...modelOptions],
    examples: [
      "hbmgen explain src/model",
      "hbmgen explain src/model -f orm --hibernate 6",
      "hbmgen explain target/classes --type Order --json",
    ],
    load: () => import("./commands/explain.js"),
  },
  {
    syntax: "migrate [inputs...]",
    description: "write the script that takes the database to the changed model",
    // With --type, all other types would count as dropped.
    options: [...options.migrate, ...modelOptions.filter(({ long }) => long !== "--type")],
    examples: [
      "hbmgen migrate src/model -f orm --database postgresql -d db/migration",
      'hbmgen migrate --name "full names" --rename Customer.name=Customer.fullName',
      "hbmgen migrate --fill Account.tier=basic --drop Account.fax --dry-run",
      "hbmgen migrate --baseline",
    ],
    load: () => import("./commands/migrate.js"),
  },
  {
    syntax: "verify [inputs...]",
    description: "boot Hibernate on the mapping; save and reload every entity",
    options: [...options.verify, ...modelOptions],
    examples: [
      "hbmgen verify src/model",
      "hbmgen verify target/classes -f orm --hibernate 6 --ddl schema.sql",
      "hbmgen verify src/model --mapping Order.hbm.xml --mapping Customer.hbm.xml",
      'hbmgen verify src/main/java "src/main/resources/**/*.hbm.xml"',
      "hbmgen verify api.yaml --documents orders.jsonl",
      "hbmgen verify src/model --jdbc-url jdbc:postgresql://localhost/shop --jdbc-user shop",
    ],
    load: () => import("./commands/verify.js"),
  },
  {
    syntax: "review [inputs...]",
    description: "see the model in a browser, and answer its open questions",
    options: [...options.review, ...modelOptions],
    examples: ["hbmgen review src/model", "hbmgen review domain.jar --port 8123 --open"],
    load: () => import("./commands/review.js"),
  },
  {
    syntax: "context [inputs...]",
    description: "print what templates see, as JSON",
    options: [...options.context, ...modelOptions],
    examples: ["hbmgen context src/model", "hbmgen context src/model --type Order"],
    load: () => import("./commands/context.js"),
  },
  {
    syntax: "eject <format> <dir>",
    description: "copy a format's templates to edit",
    options: options.eject,
    examples: ["hbmgen eject hbm templates", "hbmgen src/model --templates templates"],
    load: () => import("./commands/eject.js"),
  },
];
