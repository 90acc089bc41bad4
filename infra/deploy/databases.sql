-- The postgres image gives this to psql once, when its volume is new. Neither user is a superuser.
\getenv legajo_password LEGAJO_DATABASE_PASSWORD
\getenv temporal_password TEMPORAL_DATABASE_PASSWORD

CREATE USER legajo PASSWORD :'legajo_password';
CREATE DATABASE legajo OWNER legajo;

CREATE USER temporal PASSWORD :'temporal_password';
CREATE DATABASE temporal OWNER temporal;
CREATE DATABASE temporal_visibility OWNER temporal;
