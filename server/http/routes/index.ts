import { OpenAPIHono } from '@hono/zod-openapi';
import { quote } from '../../../common/schema/rules.ts';
import { mounted, mountPath, type App, type AppContext, type AppEnv, type Dependencies } from '../context.ts';
import { observe } from '../observe.ts';
import { allowOrigins, ownUserOnly, unconfinedReason } from '../origins.ts';
import { answerErrors, sendProblem } from '../problem.ts';
import { receiveBody } from '../receive-body.ts';
import { securityHeaders } from '../security-headers.ts';
import { refusal } from '../../support/refusal.ts';
import { artifactRoutes } from './artifacts.ts';
import { catalogRoutes } from './catalog.ts';
import { codapiRoutes } from './codapi.ts';
import { embedRoutes } from './embeds.ts';
import { injectRoutes } from './inject.ts';
import { libraryRoutes } from './library.ts';
import { operationRoutes } from './operations.ts';
import { packageRoutes } from './packages.ts';
import { pageRoutes } from './pages.ts';
import { programRoutes } from './programs.ts';
import { referenceRoutes } from './reference.ts';
import { snippetRoutes } from './snippets.ts';

const ROUTES = [
  programRoutes,
  injectRoutes,
  artifactRoutes,
  snippetRoutes,
  packageRoutes,
  embedRoutes,
  catalogRoutes,
  referenceRoutes,
  codapiRoutes,
  operationRoutes,
  pageRoutes,
  libraryRoutes,
];

const API_PATHS = ['/api/v1/*', '/v1/exec'];

export function createRouter(dependencies: Dependencies): App {
  const { settings, backend, rateLimits, logger } = dependencies;
  const app = new OpenAPIHono<AppEnv>();
  app.onError(answerErrors(logger));
  app.use(observe(dependencies), securityHeaders);

  const unconfined = unconfinedReason(backend, settings);
  app.use(unconfined ? ownUserOnly(unconfined) : allowOrigins(settings));
  app.on(
    'POST',
    API_PATHS,
    async (c, next) => {
      await rateLimits.requests(c.var.zigpenClient, 1);
      await next();
    },
    receiveBody(),
  );

  for (const addRoutes of ROUTES) addRoutes(app, dependencies);

  // A host that mounts the app does not take over its notFound handler.
  app.on('ALL', API_PATHS, (c) => answerUnrouted(app, c));
  app.notFound((c) => answerUnrouted(app, c));
  return app;
}

function answerUnrouted(app: App, c: AppContext): Response {
  const path = c.req.path.slice(mountPath(c).length);
  const methods = app.routes
    .filter((route) => route.path === path && route.method !== 'ALL')
    .map(({ method }) => method);
  if (methods.length === 0) {
    return sendProblem(
      c,
      refusal(404, `There is no route ${quote(path)}. ${mounted(c, '/api')} lists them all.`),
    );
  }
  const allowed = [...new Set(methods)].join(', ');
  c.header('Allow', allowed);
  return sendProblem(c, refusal(405, `${quote(path)} takes ${allowed}, not ${c.req.method}.`));
}
