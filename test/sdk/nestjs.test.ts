import 'reflect-metadata';
import {
  Body,
  Controller,
  ForbiddenException,
  Get,
  Module,
  NotFoundException,
  Post,
  Query,
  Res,
  Sse,
  StreamableFile,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { of } from 'rxjs';
import { afterAll, expect, test } from 'vitest';
import { createGuard } from '../../src/index.js';
import { InjectVeil, SkipVeil, VeilInterceptor, VeilModule, VeilRoute } from '../../src/sdk/nestjs/index.js';
import { caller, EMAIL, HIDDEN } from './http.js';

const guard = createGuard();
let seen;

const signIn = { canActivate: (context) => Boolean((context.switchToHttp().getRequest().user = { id: 7 })) };
const deny = { canActivate: () => Promise.reject(new ForbiddenException(`not for ${EMAIL}`)) };

@Controller()
class Routes {
  constructor(@InjectVeil() private readonly veil) {}

  @Post('echo') @UseGuards(signIn) echo(@Body() body, @Query() query) {
    seen = { body, query };
    return { owner: EMAIL };
  }
  @Post('login') @VeilRoute({ skipFields: ['password'] }) login(@Body() body) {
    seen = body;
  }
  @Post('strict') @VeilRoute({ mode: 'block' }) strict() {}
  @Get('open') @SkipVeil() open() {
    return `${EMAIL} ${this.veil.redact(EMAIL).text}`;
  }
  @Get('chosen') @UseInterceptors(VeilInterceptor) chosen() {
    return EMAIL;
  }
  @Get('raw') raw(@Res() res) {
    res.end(EMAIL);
  }
  @Get('file') file() {
    return new StreamableFile(Buffer.from(EMAIL));
  }
  @Sse('events') events() {
    return of({ data: { to: EMAIL } });
  }
  @Get('missing') missing() {
    throw new NotFoundException(`no ${EMAIL}`);
  }
  @Get('denied') @UseGuards(deny) denied() {}
}

async function start(veilModule) {
  @Module({ imports: [veilModule], controllers: [Routes] })
  class App {}
  const app = await NestFactory.create(App, { logger: false, abortOnError: false, forceCloseConnections: true });
  afterAll(() => app.close());
  return caller((await app.listen(0, '127.0.0.1')).address().port);
}

const users = [];
const call = await start(VeilModule.forRoot({ guard, user: (req) => (users.push(req.user?.id), req.user?.id) }));
const optIn = await start(VeilModule.forRootAsync({ useFactory: async () => ({ guard, global: false }) }));

test('@Body, @Query and the reply are redacted, after the app’s guards have named the user', async () => {
  expect((await call(`/echo?q=${EMAIL}`, { json: { to: EMAIL } })).json()).toEqual({ owner: HIDDEN });
  expect(seen).toEqual({ body: { to: HIDDEN }, query: { q: HIDDEN } });
  expect(users).toContain(7);
});

test.each(['/raw', '/file', '/events', '/missing', '/denied', '/chosen', `/nowhere/${EMAIL}`])(
  '%s is redacted',
  async (path) => {
    const { text } = await call(path);
    expect(text).toContain(HIDDEN);
    expect(text).not.toContain('garcia');
  },
);

test('the root’s 404 is redacted', async () => {
  expect((await call(`/?to=${EMAIL}`)).json().message).toBe(`Cannot GET /?to=${HIDDEN}`);
});

test('decorators set a route’s options', async () => {
  await call('/login', { json: { password: 'tulip', to: EMAIL } });
  expect(seen).toEqual({ password: 'tulip', to: HIDDEN });
  expect((await call('/strict', { json: { to: EMAIL } })).json()).toMatchObject({
    status: 422,
    detail: expect.stringContaining('EMAIL'),
  });
  expect((await call('/open')).text).toBe(`${EMAIL} ${HIDDEN}`);
});

test('a conditional request still gets its 304', async () => {
  for (const path of ['/open', '/chosen'])
    expect((await call(path, { headers: { 'if-none-match': (await call(path)).headers.etag } })).status).toBe(304);
});

test('without global, only the routes that ask are guarded', async () => {
  expect([(await optIn('/chosen')).text, (await optIn('/raw')).text]).toEqual([HIDDEN, EMAIL]);
});
