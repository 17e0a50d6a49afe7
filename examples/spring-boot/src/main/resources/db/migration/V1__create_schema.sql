-- hbmgen migration 505a9bc12b60, for H2. You may edit it until it has run anywhere.

-- Order is new.
create table "order" (
  id bigint not null,
  due varchar(255),
  constraint pk_order primary key (id)
);

-- OrderLine is new.
create table order_line (
  id bigint not null,
  product varchar(255),
  quantity integer not null,
  order_lines_id bigint,
  order_lines_list_index integer,
  constraint pk_order_line primary key (id),
  constraint ck_order_line_order_lines_list_index check (order_lines_list_index >= 0)
);
create index ix_order_line_order_lines_id on order_line (order_lines_id);

-- Order.lines has a new foreign key.
alter table order_line add constraint fk_order_line_order_lines_id foreign key (order_lines_id) references "order" (id);

-- Order.id comes from a new sequence.
create sequence order_seq start with 1 increment by 1;

-- OrderLine.id comes from a new sequence.
create sequence order_line_seq start with 1 increment by 1;
