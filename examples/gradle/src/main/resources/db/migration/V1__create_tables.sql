-- hbmgen migration 6426bde19f93, for PostgreSQL. You may edit it until it has run anywhere.

-- Membership is new.
create table membership (
  id varchar(255) not null,
  plan_id varchar(255) not null,
  email varchar(255) not null,
  status varchar(255) not null,
  started_at timestamp(6) with time zone not null,
  canceled_at timestamp(6) with time zone,
  note text,
  constraint pk_membership primary key (id),
  constraint ck_membership_status check (status in ('trial', 'active', 'past_due'))
);
create index ix_membership_plan_id on membership (plan_id);

-- Plan is new.
create table "plan" (
  id varchar(255) not null,
  name varchar(255) not null,
  pricing jsonb not null,
  constraint pk_plan primary key (id)
);

-- Membership.planId has a new foreign key.
alter table membership add constraint fk_membership_plan_id foreign key (plan_id) references "plan" (id);
