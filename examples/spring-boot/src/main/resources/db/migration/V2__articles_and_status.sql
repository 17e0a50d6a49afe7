-- hbmgen migration 4e8698973a21, for H2. You may edit it until it has run anywhere.

-- Order.status is new, and stored rows get a value.
-- REWRITES the rows of "order", and locks it meanwhile.
alter table "order" add column status enum ('OPEN','SHIPPED');
update "order" set status = 'SHIPPED';
alter table "order" alter column status set not null;

-- OrderLine.product is now OrderLine.article.
alter table order_line rename column product to article;
