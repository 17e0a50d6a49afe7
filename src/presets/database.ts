import { roomForChecks } from "../build/database/rules/check-names.js";
import { reservedDiscriminator } from "../build/database/rules/discriminators.js";
import { enumTwins } from "../build/database/rules/enums.js";
import { setWithoutKey, shorterKey } from "../build/database/rules/keys.js";
import {
  oracleEmptyString,
  oracleOneLong,
  sqlServerCodePage,
  sqlServerOneNull,
} from "../build/database/rules/peculiarities.js";
import { anyDatabaseLimit, namedDatabaseLimit } from "../build/database/rules/refusals.js";
import { narrowerRow } from "../build/database/rules/rows.js";
import {
  batchFetch,
  foreignKeyIndex,
  noCompositeBatch,
  noCopiedIndex,
  statedBatchSize,
  statedIndex,
  unlistableIndex,
} from "../build/database/rules/tuning.js";
import { statedKeyLength } from "../rules/storage/key-length.js";
import type { RuleTable } from "./table.js";

export const DATABASE_RULES: RuleTable = [
  ["all", namedDatabaseLimit, enumTwins, statedIndex, statedBatchSize],
  ["all", reservedDiscriminator, oracleEmptyString, oracleOneLong, sqlServerOneNull, sqlServerCodePage],
  ["modern", statedKeyLength, setWithoutKey, shorterKey, narrowerRow, roomForChecks, anyDatabaseLimit],
  ["modern", noCopiedIndex, unlistableIndex, foreignKeyIndex, noCompositeBatch, batchFetch],
];
