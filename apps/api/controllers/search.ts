import { Body, Controller, Delete, Get, HttpCode, Param, Put, Query } from '@nestjs/common';
import type { Caller } from '../../services/caller';
import { removeLibrary, setLibrary, showLibraries } from '../../services/libraries';
import { search } from '../../services/search';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { facetsIn, LibraryList, LibraryNames, SearchAnswer, SearchQuery } from '../schemas/packages';

@Controller()
export class SearchController {
  @Get('search')
  @Allow('reader', 'own', 'Search, with counts by facet')
  @Answers(SearchAnswer)
  find(@Asking() caller: Caller, @Query() query: SearchQuery): Promise<SearchAnswer> {
    return search(caller, { ...query, facets: facetsIn(query), depositors: caller.depositors });
  }

  @Get('libraries')
  @Allow('reader', 'own', 'The names by which library codes are found')
  @Answers(LibraryList)
  async libraries(@Asking() caller: Caller): Promise<LibraryList> {
    return { libraries: await showLibraries(caller) };
  }

  @Put('libraries/:code')
  @Allow('admin', 'all', 'Name a library')
  @HttpCode(204)
  nameLibrary(@Asking() caller: Caller, @Param('code') code: string, @Body() body: LibraryNames): Promise<void> {
    return setLibrary(caller, code, body.names);
  }

  @Delete('libraries/:code')
  @Allow('admin', 'all', 'Take a library’s names away')
  @HttpCode(204)
  removeLibrary(@Asking() caller: Caller, @Param('code') code: string): Promise<void> {
    return removeLibrary(caller, code);
  }
}
