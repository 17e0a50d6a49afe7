// Quoting a word that is not reserved does no harm, but changing this list changes users' names, so it errs on the wide side.
const STANDARD_SQL = `abs absent acos all allocate alter and any any_value are array array_agg array_max_cardinality as asensitive
asin asymmetric at atan atomic authorization avg begin begin_frame begin_partition between bigint binary bit blob boolean both
btrim by call called cardinality cascaded case cast ceil ceiling char char_length character character_length check classifier
clob close coalesce collate collect column commit condition connect constraint contains convert copy corr corresponding cos cosh
count covar_pop covar_samp create cross cube cume_dist current current_catalog current_date current_default_transform_group
current_path current_role current_row current_schema current_time current_timestamp current_transform_group_for_type
current_user cursor cycle date day deallocate dec decfloat decimal declare default define delete dense_rank deref describe
deterministic disconnect distinct double drop dynamic each element else empty end end_frame end_partition equals escape every
except exec execute exists exp external extract false fetch filter first_value float floor for foreign frame_row free from full
function fusion get global grant greatest group grouping groups having hold hour identity in indicator initial inner inout
insensitive insert int integer intersect intersection interval into is join json json_array json_arrayagg json_exists
json_object json_objectagg json_query json_scalar json_serialize json_table json_table_primitive json_value lag language large
last_value lateral lead leading least left like like_regex listagg ln local localtime localtimestamp log log10 lower lpad ltrim
match match_number match_recognize matches max measures member merge method min minute mod modifies module month multiset
national natural nchar nclob new no none normalize not nth_value ntile null nullif numeric occurrences_regex octet_length of
offset old omit on one only open or order out outer over overlaps overlay parameter partition pattern per percent percent_rank
percentile_cont percentile_disc period portion position position_regex power precedes precision prepare primary procedure ptf
range rank reads real recursive ref references referencing regr_avgx regr_avgy regr_count regr_intercept regr_r2 regr_slope
regr_sxx regr_sxy regr_syy release result return returns revoke right rollback rollup row row_number rows rpad rtrim running
savepoint scope scroll search second seek select sensitive session_user set show similar sin sinh skip smallint some specific
specifictype sql sqlexception sqlstate sqlwarning sqrt start static stddev_pop stddev_samp submultiset subset substring
substring_regex succeeds sum symmetric system system_time system_user table tablesample tan tanh then time timestamp
timezone_hour timezone_minute to trailing translate translate_regex translation treat trigger trim trim_array true truncate
uescape union unique unknown unnest update upper user using value value_of values var_pop var_samp varbinary varchar varying
versioning when whenever where width_bucket window with within without year`;

const POSTGRESQL = `analyse analyze asc collation concurrently deferrable desc do freeze ilike initially isnull limit notnull
placing returning variadic verbose`;

const MYSQL_AND_MARIADB = `accessible add before cascade change continue conversion database databases day_hour day_microsecond
day_minute day_second delayed delete_domain_id distinctrow div do_domain_ids dual elseif enclosed escaped exit explain float4
float8 force fulltext general generated high_priority hour_microsecond hour_minute hour_second if ignore ignore_domain_ids
ignore_server_ids index infile int1 int2 int3 int4 int8 io_after_gtids io_before_gtids iterate key keys kill leave library linear
lines load lock long longblob longtext loop low_priority manual master_bind master_heartbeat_period
master_ssl_verify_server_cert maxvalue mediumblob mediumint mediumtext middleint minute_microsecond minute_second
no_write_to_binlog optimize optimizer_costs option optionally outfile page_checksum parallel parse_vcol_expr purge qualify read
read_write ref_system_id regexp rename repeat replace require resignal restrict rlike schema schemas second_microsecond separator
signal slow spatial sql_big_result sql_calc_found_rows sql_small_result ssl starting stats_auto_recalc stats_persistent
stats_sample_pages stored straight_join terminated tinyblob tinyint tinytext to_date undo unlock unsigned usage use utc_date
utc_time utc_timestamp varcharacter vector virtual while write xor year_month zerofill`;

const H2 = "_rowid_ minus rownum top";

const ORACLE = `access audit cluster column_value comment compress exclusive file identified immediate increment level maxextents
mlslabel mode modify nested_table_id noaudit nocompress nowait number offline online pctfree prior privileges public raw resource
rowid session share size successful synonym sysdate uid validate varchar2 view`;

const SQL_SERVER = `backup break browse bulk checkpoint clustered compute containstable dbcc deny disk distributed dump errlvl
fillfactor freetext freetexttable goto holdlock identity_insert identitycol lineno nocheck nonclustered off offsets
opendatasource openquery openrowset openxml pivot plan print proc raiserror readtext reconfigure replication restore revert
rowcount rowguidcol rule save securityaudit semantickeyphrasetable semanticsimilaritydetailstable semanticsimilaritytable
setuser shutdown statistics textsize tran transaction try_convert tsequal unpivot updatetext waitfor writetext`;

const RESERVED: ReadonlySet<string> = new Set(
  [STANDARD_SQL, POSTGRESQL, MYSQL_AND_MARIADB, H2, ORACLE, SQL_SERVER].join(" ").split(/\s+/),
);

export function needsQuotes(name: string): boolean {
  return !/^[A-Za-z][A-Za-z0-9_]*$/.test(name) || RESERVED.has(name.toLowerCase());
}
